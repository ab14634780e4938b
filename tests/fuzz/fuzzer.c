/* libFuzzer's entry for every reader; CLV_FUZZ_TARGET chooses one. It runs in a scratch folder.
 * A refusal with a message is a correct answer, so only crashes, hangs, leaks and sanitizers count.
 */
#include "heap.h"

#include "base/memory.h"
#include "cooper_frye/gradients.h"
#include "eos/eos.h"
#include "formats/export.h"
#include "formats/import.h"
#include "formats/surfaces/vhlle.h"
#include "hydro/source_file.h"
#include "hydro/viscosity.h"
#include "initial/readers/ampt.h"
#include "initial/readers/configurations.h"
#include "initial/readers/gridded.h"
#include "initial/readers/smash.h"
#include "plot/table_file.h"
#include "stream/frame.h"
#include "stream/spin.h"
#include "text/config.h"
#include "tools/init/tune.h"
#include "tools/init/tune_keys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The files of the current input. */
static const char *const *files;
static clv_hadrons *hadrons;
static clv_eos *eos;

/* The records that belong together, which a table prints one by one. */
static void read_event(clv_reader *reader)
{
    clv_surface_gradients surface = {0};
    for (const clv_record *record; (record = clv_reader_next_record(reader));) {
        clv_surface_gradients_take(&surface, record);
        if (clv_record_is(record, &clv_spectrum_schema)) {
            free(clv_spectrum_read(reader, record).values);
        } else if (clv_record_is(record, &clv_spin_schema)) {
            const clv_spectrum header = clv_spectrum_read_header(record);
            free(clv_read_grid_rows(reader, &header, &clv_spins_schema));
        }
    }
    if (surface.gradient_count > 0)
        clv_surface_gradients_finish(&surface, 0.01, files[0]);
    free(surface.elements);
    free(surface.gradients);
}

static void read_stream(void)
{
    clv_reader *reader = clv_reader_open(files, 1, CLV_KIND_ANY);
    clv_sink *sink = clv_export_table(&(clv_export){"/dev/null"});
    clv_sink_take_stream(sink, reader);
    sink->close(sink);
    clv_reader_close(reader);

    reader = clv_reader_open(files, 1, CLV_KIND_ANY);
    const clv_context *context = clv_reader_next_segment(reader);
    clv_hadrons_free(clv_hadrons_read(context));
    clv_eos_free(clv_eos_read(context));
    for (clv_event event; clv_reader_next_event(reader, &event);)
        read_event(reader);
    clv_reader_close(reader);
}

static void import_with(clv_importer *importer, const char *path, bool has_eos)
{
    clv_settings settings = {0};
    if (has_eos)
        clv_settings_set(&settings, "eos", "ideal", NULL);
    clv_sink *sink = clv_stream_sink("/dev/null");
    importer(&(clv_import){.paths = &path,
                           .path_count = 1,
                           .sampling.samples = 1,
                           .hadrons = hadrons,
                           .eos = eos,
                           .settings = &settings,
                           .sink = sink});
    sink->close(sink);
    clv_settings_free(&settings);
}

static void read_table(void)
{
    import_with(clv_import_table, files[0], true);
}

static void read_oscar2013(void)
{
    import_with(clv_import_oscar2013, files[0], false);
}

static void read_oscar1997a(void)
{
    import_with(clv_import_oscar1997a, files[0], false);
}

static void read_urqmd(void)
{
    import_with(clv_import_urqmd, files[0], false);
}

static void read_duke(void)
{
    import_with(clv_import_duke, files[0], false);
}

static void read_music(void)
{
    import_with(clv_import_music, files[0], true);
}

static void read_vhlle(void)
{
    import_with(clv_import_vhlle, files[0], true);
}

static void read_clvisc(void)
{
    import_with(clv_import_clvisc, ".", true);
}

static void read_hadrons(void)
{
    clv_hadrons *table = clv_hadrons_load(files[0]);
    clv_hadrons_free(clv_hadrons_with_open_channels(table, NULL));
    clv_hadrons_free(table);
}

static void read_eos(void)
{
    clv_eos_free(clv_eos_create(files[0], hadrons));
}

static void read_eos_folder(void)
{
    clv_eos_free(clv_eos_create(".", hadrons));
}

static void read_config(void)
{
    clv_settings settings = clv_settings_read(clv_text_open(files[0]));
    clv_settings_free(&settings);
}

/* In place of clv-init's models, which would bring HDF5 and the device with them. */
static const clv_option model_options[] = {{"norm"}, {0}};
static const init_model model = {"trento", .options = {model_options}};
const init_model *const init_models[] = {&model, NULL};

static void read_tune(void)
{
    static const clv_option shared[] = {{"tau0"}, {0}};
    init_setup setup = {.system = init_systems[0], .tune = files[0]};
    init_add_tune(&model, (const clv_option *[]){shared, NULL}, &setup);
    init_copy_prefixed(&setup.defaults, "later", &setup.later_defaults);
    clv_settings_free(&setup.tune_keys);
    clv_settings_free(&setup.defaults);
    clv_settings_free(&setup.later_defaults);
}

static void read_viscosity(void)
{
    clv_viscosity viscosity = clv_viscosity_parse(files[0], "eta-over-s", NULL);
    clv_viscosity_at(&viscosity, 0.2);
    clv_viscosity_free(&viscosity);
}

static void read_source(void)
{
    clv_deposits deposits = {0};
    clv_source_file_read(files[0], &deposits);
    free(deposits.items);
}

static void read_grid(void)
{
    clv_text *text = clv_text_open(files[0]);
    clv_gridded state =
        clv_gridded_read(text, &(clv_gridded_hints){.step = 1, .eta_step = 1, .tau = 1});
    clv_gridded_free(&state);
    clv_text_close(text);
}

static void read_ampt(void)
{
    clv_ampt_file *file = clv_ampt_open(clv_text_open(files[0]));
    clv_ampt_file *history = NULL;
    if (clv_ampt_layout_of(file) == CLV_AMPT_FORMED)
        history = clv_ampt_open(clv_text_open(files[1]));
    clv_ampt_event event = {0};
    if (clv_ampt_layout_of(file) != CLV_AMPT_HISTORY &&
        (!history || clv_ampt_layout_of(history) == CLV_AMPT_HISTORY))
        while (clv_ampt_next(file, history, 0.5, &event))
            continue;
    free(event.partons);
    if (history)
        clv_ampt_close(history);
    clv_ampt_close(file);
}

static void read_smash_ic(void)
{
    clv_text *text = clv_text_open(files[0]);
    clv_smash_hadrons found = {0};
    while (clv_smash_ic_next(text, &found))
        continue;
    free(found.items);
    clv_text_close(text);
}

static void read_nucleus(void)
{
    const clv_expected_nucleus deuteron = {2, "target", false};
    free(clv_configurations_read(clv_input_open(files[0]), &deuteron).nucleons);
}

static void read_plot(void)
{
    clv_table_file file = clv_table_file_read(clv_input_open(files[0]));
    clv_table_file_free(&file);
}

#define NEOS_FILE(grid, quantity) "neos" #grid "qs_" #quantity ".dat"
#define NEOS_FILES(grid)                                                                           \
    NEOS_FILE(grid, p), NEOS_FILE(grid, t), NEOS_FILE(grid, mub), NEOS_FILE(grid, mus),            \
        NEOS_FILE(grid, muq)

/* Where a reader takes several files, a form feed in the input starts the next. */
static const struct target {
    const char *name;
    void (*read)(void);
    const char *files[36];
} targets[] = {
    {"stream", read_stream, {"input"}},
    {"dense-stream", read_stream, {"input"}},
    {"table", read_table, {"input"}},
    {"oscar2013", read_oscar2013, {"input"}},
    {"oscar1997a", read_oscar1997a, {"input"}},
    {"urqmd", read_urqmd, {"input"}},
    {"duke", read_duke, {"input"}},
    {"music-surface", read_music, {"input"}},
    {"vhlle-surface", read_vhlle, {"input"}},
    {"clvisc-surface", read_clvisc, {"hypersf.dat", "sf_txyz.dat", "pimnsf.dat"}},
    {"hadrons", read_hadrons, {"input", "decaymodes.txt"}},
    {"eos", read_eos, {"input"}},
    {"s95p",
     read_eos_folder,
     {"s_dens1.dat", "s_par1.dat", "s_dens2.dat", "s_par2.dat", "s_dens3.dat", "s_par3.dat",
      "s_dens4.dat", "s_par4.dat", "s_pichem1.dat", "particles.dat"}},
    {"neos",
     read_eos_folder,
     {NEOS_FILES(1), NEOS_FILES(2), NEOS_FILES(3), NEOS_FILES(4), NEOS_FILES(5), NEOS_FILES(6),
      NEOS_FILES(7)}},
    {"config", read_config, {"input"}},
    {"tune", read_tune, {"./input"}},
    {"viscosity", read_viscosity, {"./input"}},
    {"source", read_source, {"input"}},
    {"grid", read_grid, {"input"}},
    {"ampt", read_ampt, {"input", "history"}},
    {"smash-ic", read_smash_ic, {"input"}},
    {"nucleus", read_nucleus, {"input"}},
    {"plot", read_plot, {"input"}},
};

static const struct target *target;

static void read_target(void *unused)
{
    target->read();
}

/* Without this nearly every mutation would stop at a checksum. */
static void mend_checksums(unsigned char *bytes, size_t size)
{
    clv_record_header header;
    for (size_t at = sizeof(clv_stream_header); at + sizeof header + 4 <= size;) {
        memcpy(&header, bytes + at, sizeof header);
        header.checksum = clv_checksum(&header, offsetof(clv_record_header, checksum));
        memcpy(bytes + at, &header, sizeof header);
        at += sizeof header;
        if (header.size > size - at - 4)
            return;
        const uint32_t checksum = clv_checksum(bytes + at, header.size);
        memcpy(bytes + at + header.size, &checksum, sizeof checksum);
        at += header.size + sizeof checksum;
    }
}

static void write_files(const unsigned char *bytes, size_t size)
{
    for (size_t i = 0; files[i]; i++) {
        const unsigned char *end = files[i + 1] ? memchr(bytes, '\f', size) : NULL;
        const size_t length = end ? (size_t)(end - bytes) : size;
        unlink(files[i]); /* truncating would wait for the disk */
        FILE *file = fopen(files[i], "wb");
        if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
            abort();
        bytes += length + (end != NULL);
        size -= length + (end != NULL);
    }
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    const char *name = getenv("CLV_FUZZ_TARGET");
    for (size_t i = 0; name && i < CLV_COUNT(targets); i++)
        if (strcmp(name, targets[i].name) == 0)
            target = &targets[i];
    if (!target) {
        fprintf(stderr, "set CLV_FUZZ_TARGET to one of the targets of %s\n", __FILE__);
        exit(CLV_EXIT_USAGE);
    }
    files = target->files;
    hadrons = clv_hadrons_load(NULL);
    eos = clv_eos_create("ideal", hadrons);
    heap_start_tracking();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    unsigned char *bytes = clv_duplicate(data, size, 1);
    if (size > strlen(CLV_MAGIC) && memcmp(bytes, CLV_MAGIC, strlen(CLV_MAGIC)) == 0)
        mend_checksums(bytes, size);
    write_files(bytes, size);
    free(bytes);

    /* A refusal ends a tool, so it need not close the files that were being written. */
    const int first_free = dup(STDIN_FILENO);
    close(first_free);
    clv_error refusal;
    if (clv_try(read_target, NULL, &refusal) == CLV_EXIT_DONE) {
        if (heap_release() > 0) /* a leak */
            abort();
        return 0;
    }
    heap_release();
    for (int descriptor = first_free; descriptor < first_free + 8; descriptor++)
        close(descriptor);
    return 0;
}
