#include "hydro/viscosity.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/option.h"

#include <gsl/gsl_interp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_PARAMETERS = 4 };

static double constant(const double *p, double temperature)
{
    (void)temperature;
    return p[0];
}

/* Two straight lines that meet at p[1], as for eta/s in [Everett2021]. */
static double kink(const double *p, double temperature)
{
    return p[0] + (temperature < p[1] ? p[2] : p[3]) * (temperature - p[1]);
}

/* The constant p[4] below p[1], and a power law above, as for eta/s in [Bernhard2019]. */
static double curved(const double *p, double temperature)
{
    if (temperature <= p[1])
        return p[4];
    return p[0] + p[2] * (temperature - p[1]) * pow(temperature / p[1], p[3]);
}

/* A peak at p[1], as for zeta/s in [Bernhard2019], with the skew of [Everett2021]. */
static double cauchy(const double *p, double temperature)
{
    const double width = p[2] * (1 + (temperature < p[1] ? -p[3] : p[3]));
    const double distance = (temperature - p[1]) / width;
    return p[0] / (1 + distance * distance);
}

/* A peak at p[1] with a width on each side, as for zeta/s in [Schenke2020]. */
static double gauss(const double *p, double temperature)
{
    const double distance = (temperature - p[1]) / (temperature < p[1] ? p[2] : p[3]);
    return p[0] * exp(-distance * distance);
}

/* The first two parameters of each shape are a value, and the temperature at which it holds. */
static const struct {
    const char *prefix, *usage;
    double (*function)(const double *, double);
    clv_range third, fourth;
} shapes[] = {
    {"kink:", "VALUE,T,SLOPE_BELOW,SLOPE_ABOVE", kink, {-100, 100}, {-100, 100}},
    {"curved:", "VALUE,T,SLOPE,POWER[,VALUE_BELOW]", curved, {-100, 100}, {-5, 5}},
    {"cauchy:", "PEAK,T,WIDTH,SKEW", cauchy, {1e-4, 10}, {-0.999, 0.999}},
    {"gauss:", "PEAK,T,WIDTH_BELOW,WIDTH_ABOVE", gauss, {1e-4, 10}, {1e-4, 10}},
};

clv_viscosity clv_viscosity_constant(double value)
{
    return (clv_viscosity){.shape = constant, .parameters = {value}};
}

static clv_viscosity parse_shape(size_t index, const char *text, const char *option,
                                 const char *origin)
{
    clv_list list = {0};
    clv_option_assign(&(clv_option){.name = option, .list = &list},
                      text + strlen(shapes[index].prefix), origin);
    const bool has_value_below = shapes[index].function == curved;
    if (has_value_below && list.count == USUAL_PARAMETERS)
        list.values[list.count++] = list.values[0];
    if (list.count != (has_value_below ? CLV_MOST_SHAPE_PARAMETERS : USUAL_PARAMETERS))
        clv_option_refuse(option, text, origin, "%s%s", shapes[index].prefix, shapes[index].usage);
    const clv_range limits[] = {{0, CLV_LARGEST_VISCOSITY},
                                {0.01, 2},
                                shapes[index].third,
                                shapes[index].fourth,
                                {0, CLV_LARGEST_VISCOSITY}};
    clv_viscosity viscosity = {.shape = shapes[index].function};
    for (size_t i = 0; i < list.count; i++) {
        if (list.values[i] < limits[i].low || list.values[i] > limits[i].high)
            clv_option_refuse(option, text, origin,
                              "a value from %g to %g as number %zu of %s (GeV)", limits[i].low,
                              limits[i].high, i + 1, shapes[index].usage);
        viscosity.parameters[i] = list.values[i];
    }
    return viscosity;
}

clv_viscosity clv_viscosity_parse(const char *text, const char *option, const char *origin)
{
    double value = 0;
    if (clv_parse_real(text, &value)) {
        if (value < 0 || value > CLV_LARGEST_VISCOSITY)
            clv_option_refuse(option, text, origin, "a value from 0 to %d", CLV_LARGEST_VISCOSITY);
        return clv_viscosity_constant(value);
    }
    for (size_t i = 0; i < CLV_COUNT(shapes); i++)
        if (strncmp(text, shapes[i].prefix, strlen(shapes[i].prefix)) == 0)
            return parse_shape(i, text, option, origin);
    if (access(text, F_OK) != 0)
        clv_option_refuse(option, text, origin,
                          "a number, an existing file, or one of the shapes kink:, "
                          "curved:, cauchy: and gauss: with its parameters");
    return clv_viscosity_read_table(text, strcmp(option, "zeta-over-s") == 0);
}

void clv_viscosity_free(clv_viscosity *viscosity)
{
    free(viscosity->temperatures);
    free(viscosity->values);
    *viscosity = (clv_viscosity){0};
}

/* Linear between the rows, and constant beyond them. */
static double interpolate(const clv_viscosity *table, double temperature)
{
    const double *nodes = table->temperatures;
    const size_t row = gsl_interp_bsearch(nodes, temperature, 0, table->rows - 1);
    const double fraction = (temperature - nodes[row]) / (nodes[row + 1] - nodes[row]);
    return table->values[row] +
           fmin(fmax(fraction, 0), 1) * (table->values[row + 1] - table->values[row]);
}

double clv_viscosity_at(const clv_viscosity *viscosity, double temperature)
{
    if (viscosity->shape)
        return fmax(0, viscosity->shape(viscosity->parameters, temperature));
    return viscosity->rows > 0 ? interpolate(viscosity, temperature) : 0;
}

bool clv_viscosity_is_zero(const clv_viscosity *viscosity)
{
    if (viscosity->shape == kink || viscosity->shape == curved)
        return false;
    for (size_t i = 0; i < viscosity->rows; i++)
        if (viscosity->values[i] != 0)
            return false;
    return viscosity->parameters[0] == 0;
}
