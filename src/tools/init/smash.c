/* clv-init smash: the hadrons of SMASH's initial conditions, smeared into a fluid. */
#include "initial/readers/smash.h"
#include "base/hash.h"
#include "initial/readers/foreign.h"
#include "tools/init/model.h"
#include "tools/init/stopping.h"
#include "tools/init/warnings.h"

#include <inttypes.h>
#include <stdlib.h>

static clv_hadron_smearing smearing;
static int64_t averaged;

static size_t files_opened;
static clv_text *file;
static clv_smash_hadrons hadrons;

static const clv_option options[] = {
    {"radius", "FM", "a hadron goes as exp(-r^2/radius^2) across the beam", "1",
     .real = &smearing.radius, .limits = {0.05, 5}},
    {"length", "FM", "the same along the beam, before its Lorentz contraction", "1",
     .real = &smearing.length, .limits = {0.05, 5}},
    {"average", "N", "make each event the mean of N successive ones of the files", "1",
     .integer = &averaged, .limits = {1, 1e6}},
    {0}};

static void start(init_setup *setup)
{
    if (setup->grid.size[CLV_ETA] == 1)
        clv_fail_usage("SMASH's hadrons are not boost-invariant; leave out --neta 1");
    init_warn_of_no_effect(setup, (const char *[]){"tau0", NULL}, "the files have their own time");
    if (!clv_arguments_has(setup->arguments, "system"))
        clv_note("the widths and the viscosity are those for %s; give --system for another energy",
                 setup->system);
    smearing.weight = 1 / (double)averaged;
}

static bool append_event(const clv_arguments *arguments)
{
    while (!file || !clv_smash_ic_next(file, &hadrons)) {
        if (files_opened == arguments->operand_count)
            return false;
        if (file)
            clv_text_close(file);
        file = clv_open_initial_state(arguments->operands[files_opened++]);
    }
    return true;
}

static bool next_event(const init_setup *setup)
{
    hadrons.count = 0;
    int64_t found = 0;
    while (found < averaged && append_event(setup->arguments))
        found++;
    if (found > 0 && found < averaged)
        clv_warn("%s: left out the last %" PRId64
                 " events, which are too few for --average %" PRId64,
                 clv_text_name(file), found, averaged);
    return found == averaged;
}

/* Separate runs of SMASH all count their events from 0, so only the hadrons tell them apart. */
static int64_t fingerprint(void)
{
    uint64_t hash = CLV_HASH_START;
    for (size_t i = 0; i < hadrons.count; i++)
        hash = clv_hash(hash, &hadrons.items[i].at, sizeof hadrons.items[i].at);
    return hadrons.count > 0 ? (int64_t)hash : CLV_UNKNOWN;
}

static void fill(const init_setup *setup, init_state *state)
{
    if (hadrons.count == 0)
        clv_warn("%s: event %" PRId64 " has no hadrons, as when the nuclei miss each other; it "
                 "stays empty, and still counts in means over events",
                 clv_text_name(file), state->event.number);
    init_check_dense_eos(setup);
    clv_grid request = setup->grid;
    if (hadrons.tau > 0) /* no row has given a time yet if the first events are empty */
        request.tau = hadrons.tau;
    state->event.fingerprint = fingerprint();
    state->field = clv_smear_hadrons(&smearing, hadrons.items, hadrons.count, &request, setup->eos);
}

static void finish(void)
{
    if (file)
        clv_text_close(file);
    free(hadrons.items);
}

const init_model init_smash = {
    .name = "smash",
    .summary = "The hadrons of SMASH's initial conditions, smeared into a fluid with net baryons.",
    .example = "clv-init smash SMASH_IC_For_vHLLE.dat --system auau7.7 | clv-hydro --corona -o "
               "surface.clv",
    .options = {options},
    .defaults = "system = auau19.6\ndx = 0.3\ndeta = 0.1\neos = hotqcd-dense",
    .has_system = true,
    .start = start,
    .read = next_event,
    .fill = fill,
    .finish = finish};
