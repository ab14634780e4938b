/* One entry of a tool's option table, from which the parser, --help and the stream's record of the
 * settings all follow. */
#ifndef CLV_BASE_OPTION_H
#define CLV_BASE_OPTION_H

#include "base/settings.h"

#include <stdint.h>

enum { CLV_LONGEST_LIST = 1024 };

typedef struct {
    double low, high;
} clv_range;

typedef struct {
    size_t count;
    double values[CLV_LONGEST_LIST];
} clv_list;

/* Exactly one of the target pointers is set, and gives the option its type. With no value and no
 * fallback a target is unset: false, 0, NAN, null, -1, {NAN, NAN} or an empty list. */
typedef struct {
    const char *name;       /* without the dashes; null ends a table */
    const char *value_name; /* for --help; null for a flag or a choice */
    const char *help;
    const char *fallback; /* the default, as a user would type it */

    bool *flag;
    int64_t *integer;
    double *real;
    const char **text;
    int *choice;      /* an index into `choices` */
    clv_range *range; /* LOW:HIGH or LOW-HIGH */
    clv_list *list;   /* numbers between commas */

    const char *const *choices; /* ends with null */
    clv_range limits;           /* inclusive, on every number; {0, 0} means none */
    bool is_unrecorded;         /* has no effect on results, so is left out of the stream */
} clv_option;

/* Sets the target from `value`, which must outlive it, or unsets it if that is null.
 * A bad value is a usage error that names `origin`, if not null. */
void clv_option_assign(const clv_option *option, const char *value, const char *origin);

/* The usage error for a bad value. The format says what to give in its place. */
CLV_NO_RETURN void clv_option_refuse(const char *name, const char *value, const char *origin,
                                     const char *format, ...) CLV_PRINTF(4);

/* "a|b|c", to be freed. */
char *clv_join_names(const char *const *names);

/* The name fewest edits away from `word`, among names that end with null. */
const char *clv_nearest_name(const char *word, const char *const *names);

#endif
