/* SMASH [Weil2016] in its List mode, with its default collisions. */
#include "afterburner/program.h"

#include <inttypes.h>

/* SMASH renames its result at the end. That is undone, so that it has one name after a crash too.
 */
static const char unfinished_file[] = "out/particle_lists.oscar.unfinished";
static const char finished_file[] = "out/particle_lists.oscar";

static void inspect(clv_rescatterer *transport, const clv_site *site)
{
    (void)site;
    transport->layout = &clv_oscar2013_layout;
    transport->known = clv_afterburner_load("smash");
}

static void run(const clv_rescatterer *transport, const clv_site *site, size_t lists, int32_t seed)
{
    clv_output *config = clv_output_open_scratch(clv_path_in(site->folder, "config.yaml").text);
    clv_output_print(config,
                     "Logging:\n"
                     "    default: WARN\n"
                     "General:\n"
                     "    Modus: List\n"
                     "    Time_Step_Mode: Fixed\n"
                     "    Delta_Time: 0.1\n"
                     "    End_Time: %.17g\n"
                     "    Nevents: %zu\n"
                     "    Randomseed: %" PRId32 "\n"
                     "Collision_Term:\n"
                     "    No_Collisions: %s\n"
                     "Output:\n"
                     "    Particles:\n"
                     "        Format: [\"Oscar2013\"]\n"
                     "Modi:\n"
                     "    List:\n"
                     "        File_Directory: \".\"\n"
                     "        Filename: \"" CLV_LISTS_FILE "\"\n",
                     transport->end_time, lists, seed,
                     transport->has_no_collisions ? "true" : "false");
    clv_output_close(config);
    const char *arguments[] = {transport->executable, "-i", "config.yaml", "-o", "./out", NULL};
    clv_run_process(site, &(clv_process){arguments, .result = unfinished_file});
    rename(clv_path_in(site->folder, finished_file).text,
           clv_path_in(site->folder, unfinished_file).text);
}

const clv_program clv_smash = {
    .name = "smash",
    .source = "SMASH 3.2 or later from https://github.com/smash-transport/smash",
    .result = unfinished_file,
    .tables = "tabulations/*.bin",
    .version_line = 3,
    .is_slow_to_start = true,
    .read_lists = clv_read_oscar2013_lists,
    .inspect = inspect,
    .run = run};
