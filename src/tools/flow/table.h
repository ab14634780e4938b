/* The text table of one analysis. */
#ifndef CLV_TOOLS_FLOW_TABLE_H
#define CLV_TOOLS_FLOW_TABLE_H

#include "flow/classes.h"

/* Whether any cell is defined. */
bool clv_table_has_rows(const clv_analysis *analysis, const clv_classes *classes);

/* All that follows the provenance. What is missing or undefined is also said in a warning. */
void clv_table_print(const clv_analysis *analysis, const clv_classes *classes,
                     const clv_summary_source *source, clv_output *output);

#endif
