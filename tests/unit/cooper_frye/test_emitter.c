#include "support.h"

#include "matter.h"
#include "stream/writer.h"

#include <stdlib.h>

/* Event 5, whose second element is too hot for hadrons. */
static void write_overheated_event(const char *path, clv_outcome outcome)
{
    clv_element elements[] = {box_element(0.137, 1), box_element(0.137, 1)};
    elements[1].temperature = 7;
    const clv_event event = clv_event_numbered(5);
    clv_writer *writer = clv_writer_open(path);
    clv_writer_begin_segment(writer, NULL);
    clv_write_stage(writer, CLV_KIND_SURFACE, &(clv_settings){0});
    clv_writer_begin_event(writer, &event);
    clv_write_rows(writer, &clv_surface_schema, elements, 2);
    clv_writer_end_event(writer, outcome);
    clv_writer_close(writer);
}

static void an_invalid_element_is_an_error_only_in_an_event_that_succeeded(void **state)
{
    const clv_outcome outcomes[] = {{CLV_EVENT_FAILED, "ran away"}, {CLV_EVENT_SUCCEEDED, ""}};
    const char *path = scratch_file("surface.clv", NULL);
    static clv_emitting_surface surface; /* keeps its value across the failure */
    for (size_t i = 0; i < 2; i++) {
        write_overheated_event(path, outcomes[i]);
        clv_reader *reader = clv_reader_open(&path, 1, CLV_KIND_SURFACE);
        clv_event event;
        assert_non_null(clv_reader_next_segment(reader));
        assert_true(clv_reader_next_event(reader, &event));
        if (outcomes[i].status == CLV_EVENT_SUCCEEDED)
            assert_fails_with(clv_emitting_surface_read(&surface, reader, &event, true),
                              "surface.clv: event 5: surface element 2 has T = 7 GeV");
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
        cmocka_unit_test(an_invalid_element_is_an_error_only_in_an_event_that_succeeded)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
