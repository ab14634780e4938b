#include "eos/models/phase.h"

#include "base/units.h"
#include "eos/hadron_gas.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_poly.h>
#include <math.h>
#include <stdbool.h>

enum { QUADRATURE_POINTS = 4 };

static const double step_in_log_e = 0.06;
/* In ordinary steps. Stretching the last one avoids a very short interval after it. */
static const double longest_last_step = 1.2;

/* Turns a quantity over T^4 into GeV/fm^3. */
static double fourth_power(double temperature)
{
    return pow(temperature, 4) / CLV_HBARC3;
}

static bool is_corrected_at(const clv_phase *phase, double temperature)
{
    return temperature < phase->join + phase->width;
}

static double anomaly_at(const clv_phase *phase, double temperature)
{
    const double fitted = phase->anomaly(temperature);
    if (!is_corrected_at(phase, temperature))
        return fitted;
    const double x = (temperature - phase->join) / phase->width;
    return fitted + pow(1 - x, phase->order) * gsl_poly_eval(phase->excess, phase->order, x);
}

/* T dI/dT. */
static double anomaly_log_slope(const clv_phase *phase, double temperature)
{
    const double fitted = clv_log_slope(phase->anomaly, temperature);
    if (!is_corrected_at(phase, temperature))
        return fitted;
    const double x = (temperature - phase->join) / phase->width;
    double excess[2]; /* the value and the slope */
    gsl_poly_eval_derivs(phase->excess, (size_t)phase->order, x, excess, 2);
    const double slope =
        pow(1 - x, phase->order - 1) * ((1 - x) * excess[1] - phase->order * excess[0]);
    return fitted + slope * temperature / phase->width;
}

/* e/T^4 = 3p + I and s/T^3 = 4p + I. With T dp/dT = I, cs2 = s/(de/dT) follows. */
clv_node clv_phase_node(const clv_phase *phase, double temperature, double p)
{
    const double anomaly = anomaly_at(phase, temperature), unit = fourth_power(temperature);
    const double cs2 =
        (4 * p + anomaly) / (12 * p + 7 * anomaly + anomaly_log_slope(phase, temperature));
    const clv_thermo state = {.e = (3 * p + anomaly) * unit,
                              .pressure = p * unit,
                              .temperature = temperature,
                              .entropy = (4 * p + anomaly) * unit / temperature,
                              .cs2 = cs2};
    return (clv_node){state, cs2 / state.entropy};
}

/* Takes the Taylor series of the whole correction in `excess`, and divides it by (1 - x)^order.
 * Each division by 1 - x replaces the coefficients by their partial sums. */
static clv_phase with_fading_factored_out(clv_phase phase)
{
    for (int division = 0; division < phase.order; division++)
        for (int k = 1; k < phase.order; k++)
            phase.excess[k] += phase.excess[k - 1];
    return phase;
}

static double anomaly_of(const clv_thermo *state)
{
    return (state->e - 3 * state->pressure) / fourth_power(state->temperature);
}

/* The relations of clv_phase_node, solved for the slope of I. */
clv_phase clv_phase_joined(clv_fit *anomaly, const clv_thermo *below, double width)
{
    const double join = below->temperature;
    const double p = below->pressure / fourth_power(join), value = anomaly_of(below);
    const double log_slope = (4 * p + value) / below->cs2 - 12 * p - 7 * value;
    const double slope = (log_slope - clv_log_slope(anomaly, join)) * width / join;
    return with_fading_factored_out(
        (clv_phase){anomaly, join, width, 2, {value - anomaly(join), slope}});
}

/* The derivatives are those of the polynomial through five points around the join. */
clv_phase clv_phase_joined_smoothly(clv_fit *anomaly, const clv_hadrons *hadrons, double join,
                                    double width)
{
    enum { POINTS = CLV_MOST_MATCHED };
    const double x[POINTS] = {-0.06, -0.03, 0, 0.03, 0.06};
    double excess[POINTS], differences[POINTS], workspace[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        const clv_thermo gas = clv_hadron_gas(hadrons, join + x[i] * width).state;
        excess[i] = anomaly_of(&gas) - anomaly(gas.temperature);
    }
    clv_phase phase = {anomaly, join, width, .order = POINTS};
    gsl_poly_dd_init(differences, x, excess, POINTS);
    gsl_poly_dd_taylor(phase.excess, 0, differences, x, POINTS, workspace);
    return with_fading_factored_out(phase);
}

static double pressure_slope(double temperature, void *phase)
{
    return anomaly_at(phase, temperature) / temperature;
}

static double next_temperature(const clv_phase *phase, const clv_node *node, double hottest)
{
    const double temperature = node->state.temperature;
    const double stop = is_corrected_at(phase, temperature) ? phase->join + phase->width : hottest;
    const double step = step_in_log_e * node->state.e * node->temperature_slope;
    return temperature + longest_last_step * step > stop ? stop : temperature + step;
}

void clv_add_phase(clv_nodes *nodes, const clv_phase *phase, double hottest)
{
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(QUADRATURE_POINTS);
    const gsl_function integrand = {pressure_slope, (void *)phase};
    clv_node node = clv_nodes_last(nodes);
    double p = node.state.pressure / fourth_power(node.state.temperature);
    /* An unstable node ends the loop; clv_nodes_check will report it. */
    while (node.state.temperature < hottest && node.temperature_slope > 0) {
        const double temperature = next_temperature(phase, &node, hottest);
        p += gsl_integration_glfixed(&integrand, node.state.temperature, temperature, rule);
        node = clv_phase_node(phase, temperature, p);
        clv_nodes_add(nodes, node);
    }
    gsl_integration_glfixed_table_free(rule);
}
