/* The skewed distribution in rapidity of the first three-dimensional TRENTo [Ke2017]. At each point
 * of the transverse plane, the two thicknesses set its mean and its skewness. */
#ifndef CLV_INITIAL_MODELS_SKEW_H
#define CLV_INITIAL_MODELS_SKEW_H

#include <stdbool.h>

typedef struct {
    double mean;      /* mu_0, the factor on the rapidity of the local centre of mass */
    double width;     /* sigma_0 */
    double skewness;  /* gamma_0 */
    double jacobian;  /* J in y = asinh(J sinh eta) */
    bool is_absolute; /* gamma goes as T_A - T_B, and not as (T_A - T_B)/(T_A + T_B) */
} clv_skew;

/* The series for g(y) has this many terms besides the constant. The next is below 1e-9. */
enum { CLV_SKEW_TERMS = 6 };

/* A sum of cosines and sines of the rapidity. */
typedef struct {
    double cosines[CLV_SKEW_TERMS], sines[CLV_SKEW_TERMS];
} clv_skew_series;

/* What depends only on the point in the plane. */
typedef struct {
    double mean;            /* mu */
    clv_skew_series series; /* the coefficients of g */
    double scale;           /* 1/g(0) */
} clv_skew_column;

/* What depends only on eta. */
typedef struct {
    double y;
    double slope;          /* dy/deta over its value at eta = 0 */
    clv_skew_series waves; /* the cosines and sines themselves */
} clv_skew_slice;

/* The thicknesses a and b are in 1/fm^2, and `centre_of_mass` is their rapidity. */
clv_skew_column clv_skew_column_at(const clv_skew *skew, double a, double b, double centre_of_mass);
clv_skew_slice clv_skew_slice_at(const clv_skew *skew, double eta);

/* The entropy density over that at eta = 0. */
double clv_skew_height(const clv_skew *skew, const clv_skew_column *column,
                       const clv_skew_slice *slice);

/* The |eta| at which a distribution with the mean 0 ends. */
double clv_skew_reach(const clv_skew *skew);

#endif
