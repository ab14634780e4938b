/* A transport program, which lets hadrons rescatter and decay. One file describes each. */
#ifndef CLV_AFTERBURNER_PROGRAM_H
#define CLV_AFTERBURNER_PROGRAM_H

#include "afterburner/process.h"
#include "afterburner/tables.h"
#include "formats/particles/lists.h"
#include "formats/particles/samples.h"
#include "hadrons/afterburner.h"

/* The file in a run's folder that holds the samples, one list each. */
#define CLV_LISTS_FILE "lists"

typedef struct clv_program clv_program;

/* The program as it is installed, and the user's choices for it. */
typedef struct {
    const clv_program *program;
    clv_workspace *workspace;
    char *executable;
    char *converter; /* of UrQMD */
    double end_time; /* fm */
    double timeout;  /* seconds for one sample; NAN chooses it by the sample's size */
    bool has_no_collisions;

    const clv_list_layout *layout; /* of the lists that it reads */
    clv_afterburner *known;        /* its hadrons */
    clv_program_tables tables;
    char *version;
} clv_rescatterer;

struct clv_program {
    const char *name;      /* the word on the command line, and that of the executable */
    const char *source;    /* where to get it */
    const char *result;    /* the file that a run writes */
    const char *tables;    /* a pattern for the files that it computes if they are absent */
    size_t version_line;   /* of the result, from 1 */
    bool is_slow_to_start; /* so one run should serve several events */
    clv_list_reader *read_lists;

    /* Sets the layout and the known hadrons. */
    void (*inspect)(clv_rescatterer *transport, const clv_site *site);
    /* Turns the lists into the result. The seed is positive. */
    void (*run)(const clv_rescatterer *transport, const clv_site *site, size_t lists, int32_t seed);
};

extern const clv_program clv_smash, clv_urqmd;

#endif
