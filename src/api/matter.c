#include "api/matter.h"

#include "api/call.h"
#include "api/variables.h"
#include "base/memory.h"
#include "eos/file_hashes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct clv_matter {
    clv_hadrons *hadrons;
    clv_eos *eos;
    clv_settings settings; /* the names that it was made from, where they are known */
};

void clv_matter_free(clv_matter *matter)
{
    if (!matter)
        return;
    clv_eos_free(matter->eos);
    clv_hadrons_free(matter->hadrons);
    clv_settings_free(&matter->settings);
    free(matter);
}

static void free_after_failure(void *matter)
{
    clv_matter_free(matter);
}

static void note_names(clv_matter *matter, const char *eos, const char *hadrons)
{
    if (eos)
        clv_settings_set(&matter->settings, "eos", eos, NULL);
    if (hadrons)
        clv_settings_set(&matter->settings, "hadrons", hadrons, NULL);
}

static clv_matter *create(const char *eos, const char *hadrons)
{
    clv_matter *matter = clv_allocate(1, sizeof *matter);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free_after_failure, matter);
    note_names(matter, eos, hadrons);
    matter->hadrons = clv_hadrons_load(hadrons);
    matter->eos = clv_eos_create(eos, matter->hadrons);
    clv_record_file_hashes(&matter->settings, matter->eos, matter->hadrons);
    clv_cleanup_cancel(&cleanup);
    return matter;
}

clv_matter *clv_matter_create(const char *eos, const char *hadrons)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return NULL;
    clv_matter *matter = create(eos ? eos : CLV_DEFAULT_EOS, hadrons);
    clv_call_end(&call);
    return matter;
}

clv_matter *clv_matter_read(const clv_context *context, const char *eos, const char *hadrons)
{
    clv_matter *matter = clv_allocate(1, sizeof *matter);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free_after_failure, matter);
    note_names(matter, eos, hadrons);
    matter->eos = clv_eos_read(context);
    matter->hadrons = clv_hadrons_read(context);
    clv_cleanup_cancel(&cleanup);
    return matter;
}

void clv_matter_write(const clv_matter *matter, clv_kind kind, clv_writer *writer)
{
    clv_write_stage(writer, kind, &matter->settings);
    clv_hadrons_write(writer, matter->hadrons);
    clv_eos_write(writer, matter->eos);
}

static clv_thermo state_at(const clv_eos *eos, const char *given, double value)
{
    if (!isfinite(value) || value < 0)
        clv_fail_usage("%s = %g: give a finite value from 0 upwards", given, value);
    if (strcmp(given, "e") == 0)
        return clv_eos_at_energy(eos, value);
    if (strcmp(given, "T") == 0)
        return clv_eos_at_temperature(eos, value);
    if (strcmp(given, "s") == 0)
        return clv_eos_at_entropy(eos, value);
    clv_fail_usage("a state cannot be looked up by '%s'; give e, T or s", given);
}

int clv_matter_lookup(const clv_matter *matter, const char *given, double value,
                      const char *const *names, double *values)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return -1;
    CLV_REQUIRE(matter), CLV_REQUIRE(given), CLV_REQUIRE(names), CLV_REQUIRE(values);
    const clv_thermo state = state_at(matter->eos, given, value);
    clv_pick_thermo(matter->eos, &state, names, values);
    clv_call_end(&call);
    return 0;
}

static clv_thermo dense_state_at(const clv_eos *eos, const char *given, double value,
                                 const char *baryon_given, double baryon_value)
{
    const bool is_by_density = strcmp(given, "e") == 0 && strcmp(baryon_given, "nB") == 0;
    if (!is_by_density && (strcmp(given, "T") != 0 || strcmp(baryon_given, "mu_b") != 0))
        clv_fail_usage("a state cannot be looked up by '%s' and '%s'; give e and nB, or T and mu_b",
                       given, baryon_given);
    clv_thermo state = state_at(eos, given, value);
    if (!isfinite(baryon_value))
        clv_fail_usage("%s = %g: give a finite value", baryon_given, baryon_value);
    if (baryon_value != 0 && !clv_eos_is_dense(eos))
        clv_fail_usage("%s = %g: this equation of state has no net baryons; create a dense one, "
                       "such as hotqcd-dense",
                       baryon_given, baryon_value);
    if (is_by_density ? fabs(baryon_value) > clv_eos_largest_density(eos, value)
                      : !clv_eos_at_potential(eos, value, baryon_value, &state))
        clv_fail_usage(
            "%s = %g is beyond the table of the equation of state at %s = %g; give a smaller value",
            baryon_given, baryon_value, given, value);
    return is_by_density ? clv_eos_at(eos, value, baryon_value) : state;
}

int clv_matter_lookup_dense(const clv_matter *matter, const char *given, double value,
                            const char *baryon_given, double baryon_value, const char *const *names,
                            double *values)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return -1;
    CLV_REQUIRE(matter), CLV_REQUIRE(given), CLV_REQUIRE(baryon_given);
    CLV_REQUIRE(names), CLV_REQUIRE(values);
    const clv_thermo state = dense_state_at(matter->eos, given, value, baryon_given, baryon_value);
    clv_pick_thermo(matter->eos, &state, names, values);
    clv_call_end(&call);
    return 0;
}
