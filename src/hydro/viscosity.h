/* eta/s or zeta/s as a function of the temperature. */
#ifndef CLV_HYDRO_VISCOSITY_H
#define CLV_HYDRO_VISCOSITY_H

#include <stdbool.h>
#include <stddef.h>

enum { CLV_MOST_SHAPE_PARAMETERS = 5, CLV_LARGEST_VISCOSITY = 100 };

/* Zero-initialised, it is 0 everywhere. */
typedef struct {
    double (*shape)(const double *parameters, double temperature); /* null for a table */
    double parameters[CLV_MOST_SHAPE_PARAMETERS];
    double *temperatures, *values;
    size_t rows;
} clv_viscosity;

clv_viscosity clv_viscosity_constant(double value);

/* From a number, SHAPE:A,B,... or the path of a table. Messages name `option`, and `origin` unless
 * that is null. */
clv_viscosity clv_viscosity_parse(const char *text, const char *option, const char *origin);
clv_viscosity clv_viscosity_read_table(const char *path, bool is_bulk);
void clv_viscosity_free(clv_viscosity *viscosity);

/* Never negative. */
double clv_viscosity_at(const clv_viscosity *viscosity, double temperature);
bool clv_viscosity_is_zero(const clv_viscosity *viscosity);

#endif
