#include "support.h"

#include "base/memory.h"
#include "stream/particles.h"
#include "stream/reader.h"
#include "stream/writer.h"

#include <stdlib.h>

enum { LARGEST_FILE = 1 << 14 };

/* What a later release might write: a new column, and a new record type. */
typedef struct {
    clv_sampling sampling;
    double novelty;
} later_row;

static const clv_column later_columns[] = {
    CLV_COLUMN(later_row, novelty, "novelty", "GeV", CLV_REQUIRED),
    CLV_COLUMN(later_row, sampling.samples, "samples", "", CLV_REQUIRED),
    {0}};
static const clv_schema later_sampling = {"sampling", sizeof(later_row), later_columns};
static const clv_schema later_type = {"novelty", sizeof(later_row), later_columns};

/* Two segments of one event each, with 7 and 8 samples. */
static size_t write_example(const char *name, unsigned char bytes[LARGEST_FILE])
{
    clv_writer *writer = clv_writer_open(scratch_file(name, NULL));
    for (int64_t number = 0; number < 2; number++) {
        const later_row row = {{.samples = 7 + number}, 0.5};
        const clv_event event = clv_event_numbered(number);
        clv_writer_begin_segment(writer, NULL);
        clv_write_stage(writer, CLV_KIND_PARTICLES, &(clv_settings){0});
        clv_writer_begin_event(writer, &event);
        clv_write_rows(writer, &later_type, &row, 1);
        clv_write_rows(writer, &later_sampling, &row, 1);
        clv_writer_end_event(writer, (clv_outcome){0});
        clv_write_rows(writer, &later_type, &row, 1);
    }
    clv_writer_close(writer);
    clv_input *input = clv_input_open(scratch_file(name, NULL));
    const size_t size = clv_input_read(input, bytes, LARGEST_FILE);
    clv_input_close(input);
    return size;
}

static int64_t count_samples(const unsigned char *bytes, size_t size, unsigned kinds)
{
    clv_reader *reader = clv_reader_open_input(clv_input_open_memory("file", bytes, size), kinds);
    int64_t samples = 0;
    clv_event event;
    const clv_record *record = NULL;
    while (clv_reader_next_segment(reader))
        while (clv_reader_next_event(reader, &event))
            while ((record = clv_reader_next_record(reader))) {
                clv_sampling sampling = {0};
                if (clv_record_is(record, &clv_sampling_schema))
                    clv_record_decode_one(record, &clv_sampling_schema, &sampling);
                samples += sampling.samples;
            }
    clv_reader_close(reader);
    return samples;
}

static void unknown_columns_and_records_are_skipped(void **state)
{
    (void)state;
    unsigned char bytes[LARGEST_FILE];
    assert_int_equal(count_samples(bytes, write_example("a.clv", bytes), CLV_KIND_ANY), 15);
}

static void every_cut_is_an_error(void **state)
{
    (void)state;
    unsigned char bytes[LARGEST_FILE];
    const size_t size = write_example("a.clv", bytes);
    for (size_t kept = 1; kept < size; kept++)
        assert_fails_with(count_samples(bytes, kept, CLV_KIND_ANY), "cut short");
}

static void every_flipped_bit_is_an_error(void **state)
{
    (void)state;
    unsigned char bytes[LARGEST_FILE];
    const size_t size = write_example("a.clv", bytes);
    for (size_t bit = 0; bit < 8 * size; bit++) {
        bytes[bit / 8] ^= 1U << bit % 8;
        assert_fails_with(count_samples(bytes, size, CLV_KIND_ANY), "damaged");
        bytes[bit / 8] ^= 1U << bit % 8;
    }
}

static void the_wrong_kind_names_the_right_tool(void **state)
{
    (void)state;
    unsigned char bytes[LARGEST_FILE];
    const size_t size = write_example("a.clv", bytes);
    assert_fails_with(count_samples(bytes, size, CLV_KIND_SURFACE), "output of clv-hydro");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unknown_columns_and_records_are_skipped),
        cmocka_unit_test(every_cut_is_an_error),
        cmocka_unit_test(every_flipped_bit_is_an_error),
        cmocka_unit_test(the_wrong_kind_names_the_right_tool),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
