#include "support.h"

#include "matter.h"
#include "stream/writer.h"

#include <math.h>
#include <stdlib.h>

enum { ELEMENTS = 3 * CLV_BLOCK + 5 }; /* whole blocks are read as vector code, and the rest not */

static void fill_elements(clv_element elements[ELEMENTS])
{
    for (size_t i = 0; i < ELEMENTS; i++) {
        elements[i] = moving_element(0.137, 1, 0.1, (double)i);
        elements[i].fluid.baryons = 0.001F * (float)i;
    }
}

/* As event 5. */
static void write_event(const char *path, const clv_element elements[ELEMENTS], clv_outcome outcome)
{
    const clv_event event = clv_event_numbered(5);
    clv_writer *writer = clv_writer_open(path);
    clv_writer_begin_segment(writer, NULL);
    clv_write_stage(writer, CLV_KIND_SURFACE, &(clv_settings){0});
    clv_writer_begin_event(writer, &event);
    clv_write_rows(writer, &clv_surface_schema, elements, ELEMENTS);
    clv_writer_end_event(writer, outcome);
    clv_writer_close(writer);
}

static clv_reader *open_event(const char *const *path, clv_event *event)
{
    clv_reader *reader = clv_reader_open(path, 1, CLV_KIND_SURFACE);
    assert_non_null(clv_reader_next_segment(reader));
    assert_true(clv_reader_next_event(reader, event));
    return reader;
}

static void reading_gives_the_emitter_of_each_element_but_the_cold_ones(void **state)
{
    enum { COLD = CLV_BLOCK + 7 };
    clv_element elements[ELEMENTS];
    fill_elements(elements);
    elements[COLD].temperature = 0.005F;
    const char *path = scratch_file("surface.clv", NULL);
    write_event(path, elements, (clv_outcome){CLV_EVENT_SUCCEEDED, ""});
    clv_event event;
    clv_reader *reader = open_event(&path, &event);
    clv_emitting_surface surface = {0};
    clv_emitting_surface_read(&surface, reader, &event, true);
    assert_int_equal(surface.count, ELEMENTS - 1);
    double net_baryons = 0;
    for (size_t i = 0; i < surface.count; i++) {
        const clv_element *element = &elements[i < COLD ? i : i + 1];
        const clv_emitter expected = clv_emitter_of(element, true);
        assert_memory_equal(&surface.emitters[i], &expected, sizeof expected);
        net_baryons += (double)expected.volume * element->fluid.baryons;
    }
    assert_true(fabs(surface.net_baryons / net_baryons - 1) < 1e-6);
    clv_reader_close(reader);
    free(surface.emitters);
}

static void an_invalid_element_is_an_error_only_in_an_event_that_succeeded(void **state)
{
    const clv_outcome outcomes[] = {{CLV_EVENT_FAILED, "ran away"}, {CLV_EVENT_SUCCEEDED, ""}};
    const char *path = scratch_file("surface.clv", NULL);
    static clv_emitting_surface surface; /* keeps its value across the failure */
    clv_element elements[ELEMENTS];
    fill_elements(elements);
    elements[99].temperature = 7;
    for (size_t i = 0; i < 2; i++) {
        write_event(path, elements, outcomes[i]);
        clv_event event;
        clv_reader *reader = open_event(&path, &event);
        if (outcomes[i].status == CLV_EVENT_SUCCEEDED)
            assert_fails_with(clv_emitting_surface_read(&surface, reader, &event, true),
                              "surface.clv: event 5: surface element 100 has T = 7 GeV");
        else
            clv_emitting_surface_read(&surface, reader, &event, true);
        assert_int_equal(clv_reader_outcome(reader).status, outcomes[i].status);
        clv_reader_close(reader);
    }
    free(surface.emitters);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_gives_the_emitter_of_each_element_but_the_cold_ones),
        cmocka_unit_test(an_invalid_element_is_an_error_only_in_an_event_that_succeeded)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
