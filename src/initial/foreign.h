/* Files that are easily mistaken for an initial state. */
#ifndef CLV_INITIAL_FOREIGN_H
#define CLV_INITIAL_FOREIGN_H

#include "base/text.h"

/* Fails if the current line belongs to the head of an OSCAR or UrQMD particle list. */
void clv_refuse_hadron_list(const clv_text *text);

#endif
