/* clv-eos: an equation of state or the hadron table, as text. */
#include "base/memory.h"
#include "eos/models/named.h"
#include "hadrons/widths.h"
#include "tools/common/command.h"
#include "tools/eos/states.h"

#include <stdlib.h>

typedef enum { STATES, POTENTIALS, SPECIES, DECAYS } table;
static const char *const table_names[] = {"states", "potentials", "hadrons", "decays", NULL};

static struct {
    int table;
    eos_points points;
    clv_list species;
    const char *hadrons;
    bool has_widths;
} options;

static const clv_option option_table[] = {
    {"print", NULL, "the table; potentials adds chemical potentials to the states", "states",
     .choice = &options.table, .choices = table_names},
    {"temperature", "GEV,...", "the states at these temperatures, not at each MeV up to 2 GeV",
     .list = &options.points.temperatures, .limits = {0, 50}},
    {"energy", "GEV/FM3,...", "the states at these energy densities",
     .list = &options.points.energies, .limits = {0, 1e15}},
    {"entropy", "S,...", "the states at these entropy densities, in 1/fm^3",
     .list = &options.points.entropies, .limits = {0, 1e12}},
    {"mu-b", "GEV,...", "at each temperature, the states at these baryon chemical potentials",
     .list = &options.points.potentials, .limits = {-10, 10}},
    {"density", "N,...", "at each energy density, the states at these net baryons per fm^3",
     .list = &options.points.densities, .limits = {-1e12, 1e12}},
    {"species", "PDG,...", "only these, for potentials, hadrons and decays",
     .list = &options.species, .limits = {-INT32_MAX, INT32_MAX}},
    {"hadrons", "FILE",
     "hadron table in place of the built-in one, or smash, urqmd, duke, frzout or with-sigma",
     .text = &options.hadrons},
    {"widths", NULL, "give the resonances of the hadron gas their spectral functions",
     .flag = &options.has_widths},
    {0}};

static const clv_command command = {
    .tool = "clv-eos",
    .synopsis = "[OPTION]... NAME|PATH",
    .summary =
        "Prints an equation of state or the hadron table. The names are ideal, wb2014, s95p,\n"
        "s95p-pce150, s95p-pce165 (or another chemical freeze-out temperature in MeV),\n"
        "eosq, pure-gauge, hotqcd and hotqcd-smooth. With the suffix -dense, ideal, s95p\n"
        "and the last two depend on the net baryon density.",
    .example = "clv-eos s95p-pce150 --temperature 0.137,0.2 --print potentials --species 211,2212",
    .tables = {option_table}};

static void check_usage(clv_arguments *arguments)
{
    clv_arguments_exclude(arguments, "temperature", "energy");
    clv_arguments_exclude(arguments, "temperature", "entropy");
    clv_arguments_exclude(arguments, "energy", "entropy");
    clv_arguments_exclude(arguments, "mu-b", "energy");
    clv_arguments_exclude(arguments, "mu-b", "entropy");
    if (options.points.densities.count > 0 && options.points.energies.count == 0)
        clv_fail_usage("--density needs --energy; add it, or give --temperature and --mu-b");
    const bool has_points = options.points.temperatures.count || options.points.energies.count ||
                            options.points.entropies.count || options.points.potentials.count;
    if (options.table >= SPECIES && (has_points || arguments->operand_count > 0))
        clv_fail_usage("--print %s takes no equation of state, --temperature, --energy, "
                       "--entropy or --mu-b; leave them out",
                       table_names[options.table]);
    if (options.table < SPECIES && arguments->operand_count != 1)
        clv_fail_usage("name one equation of state, such as s95p-pce150. See --help");
    if (options.table == STATES && options.species.count > 0)
        clv_fail_usage("--species needs --print potentials, hadrons or decays; add one");
}

static size_t index_of(const clv_hadrons *hadrons, double code)
{
    const clv_species *species = clv_hadrons_find(hadrons, (int32_t)code);
    if (!species || species->pdg != code)
        clv_fail_usage("--species: %.10g is not in the hadron table; clv-eos --print hadrons "
                       "lists the codes",
                       code);
    return (size_t)(species - hadrons->species);
}

/* Selects the species of --species. The default is all hadrons, or for --print potentials those
 * that are conserved. */
static void select_species(eos_selection *chosen, const clv_eos *eos)
{
    const clv_hadrons *hadrons = chosen->hadrons;
    for (size_t i = 0; i < options.species.count; i++)
        chosen->indices[chosen->count++] = index_of(hadrons, options.species.values[i]);
    if (options.species.count > 0 || options.table == STATES)
        return;
    if (eos_wants_baryons(&options.points))
        clv_fail_usage("at finite density, --print potentials needs --species; name some");
    for (size_t i = 0; i < hadrons->species_count; i++)
        if (!eos || clv_eos_conserves(eos, hadrons->species[i].pdg))
            chosen->indices[chosen->count++] = i;
}

/* --mu-b and --density choose the dense form of a model. */
static clv_eos *create_eos(const char *given, clv_hadrons *hadrons)
{
    char *name =
        eos_wants_baryons(&options.points) ? clv_eos_dense_name(given) : clv_format("%s", given);
    clv_eos *eos = options.has_widths ? clv_eos_create_with_widths(name, hadrons)
                                      : clv_eos_create(name, hadrons);
    free(name);
    if (eos_wants_baryons(&options.points) && !clv_eos_is_dense(eos))
        clv_fail_usage("%s holds only at zero net baryon density; leave out --mu-b and --density, "
                       "or name hotqcd-dense or a folder of NEOS tables",
                       given);
    return eos;
}

static clv_exit run_tool(int argc, char **argv)
{
    clv_arguments *arguments = clv_command_parse(&command, argc, argv);
    check_usage(arguments);
    clv_hadrons *hadrons = clv_hadrons_load(options.hadrons);
    clv_eos *eos = NULL;
    if (options.table < SPECIES)
        eos = create_eos(arguments->operands[0], hadrons);
    else if (options.has_widths)
        clv_hadrons_add_widths(hadrons, false);
    eos_selection chosen = {.hadrons = hadrons};
    select_species(&chosen, eos);

    clv_output *output = clv_output_open(arguments->output);
    clv_print_own_stage(&arguments->effective, output);
    if (eos) {
        clv_output_comment(output, "equation of state: %s", arguments->operands[0]);
        eos_print_states(output, eos, arguments->operands[0], &options.points, &chosen);
        if (options.table == POTENTIALS && chosen.count == 0)
            clv_note("%s is in chemical equilibrium, so --print potentials adds no column",
                     arguments->operands[0]);
    } else if (options.table == SPECIES) {
        eos_print_species(output, &chosen, options.has_widths);
    } else {
        eos_print_decays(output, &chosen);
    }
    clv_output_close(output);
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
    return CLV_EXIT_DONE;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-eos", run_tool, argc, argv);
}
