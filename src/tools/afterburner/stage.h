/* What each kind of afterburner adds to the loop of clv-afterburner. */
#ifndef CLV_TOOLS_AFTERBURNER_STAGE_H
#define CLV_TOOLS_AFTERBURNER_STAGE_H

#include "hadrons/hadrons.h"
#include "stream/reader.h"
#include "tools/common/command.h"

/* One segment of the input. The options have their values for it. */
typedef struct {
    clv_reader *reader;
    clv_writer *writer;
    const clv_context *context;
    const clv_hadrons *hadrons;
    int64_t seed;
    double margin;
    int64_t succeeded, failed; /* events that came in sound, and those that then failed here */
} afterburner_segment;

typedef struct afterburner_stage afterburner_stage;
struct afterburner_stage {
    const char *name, *summary, *example;
    const clv_option *options[2];

    /* Before any input is read. It adds to `identity` what the stage record should also say. */
    void (*start)(const afterburner_stage *stage, clv_settings *identity);
    void (*treat_segment)(afterburner_segment *segment);
    void (*finish)(void); /* may be null */
};

extern const afterburner_stage afterburner_smash, afterburner_urqmd, afterburner_decay;

#endif
