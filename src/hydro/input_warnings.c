#include "hydro/input_warnings.h"

#include "eos/hadron_gas.h"

#include <math.h>
#include <string.h>

/* The relative error of the tables of the equation of state. Within it, T s counts as e + P, and
 * the squared speed of sound as 1. */
static const double table_tolerance = 1e-3;

bool clv_is_first_mention(clv_input_warnings *warnings, const char *topic)
{
    if (clv_settings_get(&warnings->given, topic))
        return false;
    clv_settings_set(&warnings->given, topic, "", NULL);
    return true;
}

void clv_warn_once(clv_input_warnings *warnings, const char *topic, const char *format, ...)
{
    if (!clv_is_first_mention(warnings, topic))
        return;
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    clv_warn("%s", message);
}

void clv_warn_of_no_effect(clv_input_warnings *warnings, const char *name, const char *reason)
{
    if (clv_arguments_has(warnings->job->arguments, name))
        clv_warn_once(warnings, name, "--%s has no effect, since %s", name, reason);
}

/* In an ideal fluid, only the two viscosities and a start from zero stresses mean anything. */
static void check_options_of_ideal_fluid(clv_input_warnings *warnings)
{
    const clv_job *job = warnings->job;
    for (const clv_option *option = job->transport_options; option->name; option++) {
        const bool is_viscosity =
            option->text == &job->eta_over_s || option->text == &job->zeta_over_s;
        const bool is_zero_start =
            option->choice == &job->initial_shear && job->run.initial_stress == CLV_STRESS_ZERO;
        const bool is_of_diffusion = strncmp(option->name, "diffusion", strlen("diffusion")) == 0;
        if (!is_viscosity && !is_zero_start && !is_of_diffusion)
            clv_warn_of_no_effect(warnings, option->name, "the fluid is ideal");
    }
}

static void check_options_without_effect(clv_input_warnings *warnings, double t_freeze)
{
    static const char *const of_shear[] = {"tau-pi-factor", "lambda1", "lambda2", "lambda3",
                                           "shear-limit"};
    static const char *const of_bulk[] = {"tau-bulk", "tau-bulk-factor", "tau-bulk-min"};
    const clv_transport *transport = &warnings->job->model.transport;
    const bool has_bulk = !clv_viscosity_is_zero(&transport->bulk);
    for (size_t i = 0; i < CLV_COUNT(of_bulk) && !has_bulk; i++)
        clv_warn_of_no_effect(warnings, of_bulk[i], "--zeta-over-s is 0");
    for (size_t i = 0; i < CLV_COUNT(of_shear) && !clv_transport_evolves_shear(transport); i++)
        clv_warn_of_no_effect(warnings, of_shear[i], "--eta-over-s is 0");
    if (!(transport->diffusion > 0))
        clv_warn_of_no_effect(warnings, "diffusion-form", "there is no --diffusion");
    if (!has_bulk && !clv_transport_evolves_shear(transport) && !(transport->diffusion > 0))
        check_options_of_ideal_fluid(warnings);
    if (warnings->job->run.spreading.shape == CLV_LIQUEFIER) {
        clv_warn_of_no_effect(warnings, "source-width", "the liquefier has its own shape");
        clv_warn_of_no_effect(warnings, "source-eta-width", "the liquefier has its own shape");
    }
    if (t_freeze <= CLV_COLDEST_CORONA)
        clv_warn_of_no_effect(warnings, "corona",
                              "the corona lies between 0.05 GeV and the freeze-out temperature");
}

/* The energy density of the hadron gas at freeze-out. Below chemical freeze-out, where T s is less
 * than e + P, the fluid is that gas by construction. */
static double gas_density(const clv_context *context, clv_thermo fluid)
{
    if (fluid.temperature * fluid.entropy < (1 - table_tolerance) * (fluid.e + fluid.pressure))
        return fluid.e;
    clv_hadrons *hadrons = clv_hadrons_read(context);
    const double e_gas = clv_hadron_gas(hadrons, fluid.temperature).state.e;
    clv_hadrons_free(hadrons);
    return e_gas;
}

void clv_warn_of_settings(clv_input_warnings *warnings, const clv_context *context)
{
    const clv_job *job = warnings->job;
    const clv_thermo freeze_out = clv_eos_at_energy(job->model.eos, job->run.e_freeze);
    /* Lowered by more than the rounding of the way from T to e and back. */
    const double temperature = freeze_out.temperature * (1 - 1e-6);
    check_options_without_effect(warnings, temperature);
    const double acausal = clv_temperature_with_faster_sound(&job->model.transport, job->model.eos,
                                                             1 + table_tolerance);
    if (!isnan(acausal))
        clv_warn_once(
            warnings, "causality",
            "with these relaxation times sound outruns light at T = %.3g GeV; the equations "
            "are then acausal, and any but a uniform fluid is unstable; raise --tau-pi, "
            "--tau-bulk or their factors",
            acausal);
    if (job->outputs.medium_coldest < temperature && isnan(job->run.tau_end))
        clv_warn_once(warnings, "medium",
                      "the medium ends at freeze-out, when cells above --medium-t-min %g are left; "
                      "give a --tau-end, or freeze out lower",
                      job->outputs.medium_coldest);
    if (!job->run.no_surface)
        warnings->e_gas = gas_density(context, freeze_out);
    if (!job->run.no_surface && clv_eos_is_dense(job->model.eos) &&
        clv_settings_get(&job->arguments->effective, "t-freeze") &&
        clv_is_first_mention(warnings, "dense surface"))
        clv_note("the surface is at e = %.3g GeV/fm^3, which is T = %.4g GeV at mu_B = 0 and "
                 "colder where there are net baryons; --e-freeze sets it directly",
                 freeze_out.e, freeze_out.temperature);
    if (job->continues_run && !job->run.no_surface)
        clv_warn("%s: this run goes on from another, so its surfaces lack what froze out before; "
                 "for all the hadrons, evolve the event in one run",
                 context->name);
}

void clv_input_warnings_free(clv_input_warnings *warnings)
{
    clv_settings_free(&warnings->given);
}
