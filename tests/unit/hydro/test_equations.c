/* The kernels evolve a twisting, shearing fluid for two steps. Finite differences of the result
 * must satisfy the equations in the paper's covariant form, evaluated here with four-tensors in
 * double precision: a route that shares nothing with the kernels' rest-frame variables. */
#include "support.h"

#include "base/units.h"
#include "hydro/step.h"
#include "tools/common/device_options.h"

#include <math.h>
#include <stdlib.h>

#define EACH(index)                                                                                \
    for (int index = 0; index < 4; index++) /* NOLINT(bugprone-macro-parentheses)                  \
                                             */

enum { SIZE = 15, MIDDLE = SIZE / 2, TERMS = 8 };

static const double metric[4] = {1, -1, -1, -1};
static const double dtau = 0.004, cell_size = 0.04, tau0 = 1.5;
static const double eta_over_s = 0.6, zeta_over_s = 0.3, tau_pi = 1.1, tau_bulk = 2.5;
static const double lambda1 = 2.5, lambda2 = -2, lambda3 = 1.5, c_b = 1.5;

typedef struct {
    double m[4][4]; /* upper indices */
} tensor;

/* At the middle cell and time. A derivative's first index is lower, and is the covariant one. */
typedef struct {
    clv_thermo thermo;
    double u[4], du[4][4], bulk, bulk_rate, theta;
    tensor projector, pi, pi_rate, sigma, omega;
} point;

static clv_fluid smooth_fluid(const double r[CLV_AXES])
{
    const double x = r[0], y = r[1], z = r[2] * tau0;
    clv_fluid fluid = {.e = (float)(8 * exp(0.3 * x - 0.2 * y + 0.1 * z)),
                       .u = {(float)(0.7 + 0.3 * x + 0.9 * y - 0.4 * z),
                             (float)(-0.4 - 0.5 * x + 0.2 * y + 0.8 * z),
                             (float)(0.5 + 0.6 * x - 0.3 * y - 0.2 * z)},
                       .bulk = (float)(-0.8 + 0.3 * x + 0.2 * z)};
    const double xx = 1.5 + x, yy = -0.4 + z, xy = 0.9 - y, xz = -0.7 + 0.5 * x, yz = 0.6 + z;
    clv_fluid_set_rest_shear(&fluid,
                             (double[3][3]){{xx, xy, xz}, {xy, yy, yz}, {xz, yz, -xx - yy}});
    return fluid;
}

/* Near the crossover, where the pressure depends most on n. */
static clv_fluid dense_fluid(const double r[CLV_AXES])
{
    const double x = r[0], y = r[1], z = r[2] * tau0;
    clv_fluid fluid = smooth_fluid(r);
    fluid.e /= 8;
    fluid.bulk /= 8;
    for (int pair = 0; pair < CLV_PAIRS; pair++)
        fluid.pi[pair] /= 8;
    fluid.baryons = (float)(0.26 * exp(-0.2 * x + 0.3 * y + 0.4 * z));
    fluid.diffusion[CLV_X] = (float)(0.08 + 0.1 * x - 0.05 * z);
    fluid.diffusion[CLV_Y] = (float)(0.1 + 0.04 * x + 0.12 * y);
    fluid.diffusion[CLV_ETA] = (float)(-0.07 + 0.06 * y + 0.09 * z);
    return fluid;
}

static void evolve(const clv_model *model, clv_fluid (*initial)(const double *),
                   clv_field fields[3])
{
    const clv_grid grid = {tau0, {SIZE, SIZE, SIZE}, {cell_size, cell_size, cell_size / tau0}};
    for (int i = 0; i < 3; i++)
        fields[i] = clv_field_create(&grid);
    for (size_t i = 0; i < clv_grid_cells(&grid); i++) {
        double position[CLV_AXES];
        clv_grid_position(&grid, i, position);
        fields[0].cells[i].fluid = initial(position);
    }
    clv_device *device = clv_device_open(&clv_requested_device);
    clv_kernels kernels = {.device = device};
    clv_solver *solver = clv_solver_create(&kernels, model, &fields[0], CLV_STRESS_AS_GIVEN, false);
    for (int i = 1; i < 3; i++) {
        clv_solver_step_to(solver, tau0 + i * dtau);
        clv_solver_download(solver, &fields[i]);
    }
    clv_solver_free(solver);
    clv_kernels_release(&kernels);
    clv_device_close(device);
}

static const clv_fluid *neighbour(const clv_field fields[3], int direction, int step)
{
    static const int strides[4] = {0, 1, SIZE, SIZE * SIZE};
    const int middle = (MIDDLE * SIZE + MIDDLE) * SIZE + MIDDLE;
    return &fields[1 + (direction == 0 ? step : 0)].cells[middle + step * strides[direction]].fluid;
}

/* Along eta the local frames are boosted: the connection swaps the tau and eta components. */
static double connection(int direction, int mu, int nu)
{
    return direction == 3 && mu + nu == 3 && mu * nu == 0 ? 1 / (tau0 + dtau) : 0;
}

/* The distance between the two neighbours in a direction. */
static double span_of(int a)
{
    return 2 * (a == 0 ? dtau : a == 3 ? cell_size * (tau0 + dtau) / tau0 : cell_size);
}

static void add_derivatives(point *p, const clv_field fields[3], int a)
{
    const double span = span_of(a);
    double u[2][4];
    double pi[2][4][4];
    for (int side = 0; side < 2; side++) {
        clv_fluid_velocity(neighbour(fields, a, 2 * side - 1), u[side]);
        clv_fluid_shear(neighbour(fields, a, 2 * side - 1), pi[side]);
    }
    p->bulk_rate +=
        p->u[a] * (neighbour(fields, a, 1)->bulk - neighbour(fields, a, -1)->bulk) / span;
    EACH (mu) {
        p->du[a][mu] = (u[1][mu] - u[0][mu]) / span;
        EACH (nu) {
            p->du[a][mu] += connection(a, mu, nu) * p->u[nu];
            p->pi_rate.m[mu][nu] += p->u[a] * (pi[1][mu][nu] - pi[0][mu][nu]) / span;
            EACH (b)
                p->pi_rate.m[mu][nu] += p->u[a] * (connection(a, mu, b) * p->pi.m[b][nu] +
                                                   connection(a, nu, b) * p->pi.m[mu][b]);
        }
    }
}

/* a^mu_lambda b^{nu lambda} */
static tensor product(tensor a, tensor b)
{
    tensor c = {0};
    EACH (mu)
        EACH (nu)
            EACH (l)
                c.m[mu][nu] += a.m[mu][l] * metric[l] * b.m[nu][l];
    return c;
}

static double contraction(tensor a, tensor b)
{
    double sum = 0;
    EACH (mu)
        sum += metric[mu] * product(a, b).m[mu][mu];
    return sum;
}

static tensor projected(const point *p, tensor a)
{
    return product(p->projector, product(p->projector, a));
}

static tensor bracket(const point *p, tensor a)
{
    const tensor b = projected(p, a);
    tensor c;
    EACH (mu)
        EACH (nu)
            c.m[mu][nu] = (b.m[mu][nu] + b.m[nu][mu]) / 2 -
                          p->projector.m[mu][nu] * contraction(p->projector, a) / 3;
    return c;
}

static point point_in(const clv_field fields[3], const clv_eos *eos)
{
    const clv_fluid *fluid = neighbour(fields, 0, 0);
    point p = {.thermo = clv_eos_at(eos, fluid->e, fluid->baryons), .bulk = fluid->bulk};
    clv_fluid_velocity(fluid, p.u);
    clv_fluid_shear(fluid, p.pi.m);
    EACH (a)
        add_derivatives(&p, fields, a);
    tensor gradient;
    tensor curl;
    EACH (mu)
        EACH (nu) {
            p.projector.m[mu][nu] = (mu == nu ? metric[mu] : 0) - p.u[mu] * p.u[nu];
            gradient.m[mu][nu] = 2 * metric[mu] * p.du[mu][nu];
            curl.m[mu][nu] = (metric[mu] * p.du[mu][nu] - metric[nu] * p.du[nu][mu]) / 2;
        }
    EACH (mu)
        p.theta += p.du[mu][mu];
    p.sigma = bracket(&p, gradient);
    p.omega = projected(&p, curl);
    return p;
}

/* The terms add up to tau_pi D pi, and each is large enough for an error in it to show. */
static void check_shear(const point *p, size_t term_count)
{
    const double eta = eta_over_s * CLV_HBARC * p->thermo.entropy;
    const double enthalpy = p->thermo.e + p->thermo.pressure;
    const struct {
        double coefficient;
        tensor value;
    } terms[TERMS] = {
        {-1 - 4 * tau_pi * p->theta / 3, p->pi},
        {eta, p->sigma},
        {-lambda1 / p->thermo.e, product(p->pi, p->pi)},
        {-lambda2 * tau_pi, product(p->pi, p->omega)},
        {-lambda3 * eta * tau_pi, product(p->omega, p->omega)},
        {18 / (35 * enthalpy), product(p->pi, p->pi)},
        {-10 * tau_pi / 7 / 2, product(p->pi, p->sigma)}, /* DNMR's sigma is half the paper's */
        {6 * tau_pi / 5 / 2 * p->bulk, p->sigma}};
    tensor residual = bracket(p, p->pi_rate);
    double smallest = INFINITY;
    for (size_t i = 0; i < term_count; i++) {
        const tensor term = bracket(p, terms[i].value);
        EACH (mu)
            EACH (nu)
                residual.m[mu][nu] -= terms[i].coefficient * term.m[mu][nu] / tau_pi;
        smallest =
            fmin(smallest, fabs(terms[i].coefficient) * sqrt(contraction(term, term)) / tau_pi);
    }
    const double error = sqrt(fabs(contraction(residual, residual)));
    print_message("# shear residual over the smallest term: %.1e\n", error / smallest);
    assert_within(error / smallest, 0, 0.015);
}

static void check_bulk(const point *p, bool is_dnmr)
{
    const double zeta = zeta_over_s * CLV_HBARC * p->thermo.entropy;
    const double coupling = 8.0 / 5 * (1.0 / 3 - p->thermo.cs2) * contraction(p->pi, p->sigma) / 2;
    const double expected = -(p->bulk + zeta * p->theta) / tau_bulk -
                            (is_dnmr ? 2 : 4) * p->bulk * p->theta / 3 + (is_dnmr ? coupling : 0);
    assert_within(p->bulk_rate, expected, 0.05 * fabs(coupling));
}

/* The diffusion current, with the derivatives of its components, of mu/T and of n. */
typedef struct {
    double q[4], dq[4][4], dalpha[4], dn[4];
} baryon_point;

static baryon_point baryon_point_in(const clv_field fields[3], const clv_eos *eos)
{
    baryon_point b = {0};
    clv_fluid_diffusion(neighbour(fields, 0, 0), b.q);
    EACH (a)
        for (int step = -1; step <= 1; step += 2) {
            const clv_fluid *fluid = neighbour(fields, a, step);
            const clv_thermo thermo = clv_eos_at(eos, fluid->e, fluid->baryons);
            double q[4];
            clv_fluid_diffusion(fluid, q);
            b.dalpha[a] += step * thermo.mu / thermo.temperature / span_of(a);
            b.dn[a] += step * (double)fluid->baryons / span_of(a);
            EACH (mu)
                b.dq[a][mu] += step * q[mu] / span_of(a);
        }
    EACH (a)
        EACH (mu)
            EACH (nu)
                b.dq[a][mu] += connection(a, mu, nu) * b.q[nu];
    return b;
}

/* The smallest term of the equation for q is the one with sigma. */
static void check_diffusion(const point *p, const baryon_point *b)
{
    const double n = p->thermo.baryons, temperature = p->thermo.temperature;
    const double tau_q = c_b * CLV_HBARC / temperature;
    const double kappa = tau_q * n *
                         (1 / (3 * tanh(p->thermo.mu / temperature)) -
                          n * temperature / (p->thermo.e + p->thermo.pressure));
    double error = 0, smallest = 0, divergence = 0, expansion = n * p->theta;
    EACH (mu) {
        double residual = b->q[mu] * (1 / tau_q + p->theta), of_sigma = 0;
        EACH (nu) {
            residual -= kappa / tau_q * p->projector.m[mu][nu] * b->dalpha[nu];
            of_sigma += 0.3 * p->sigma.m[mu][nu] * metric[nu] * b->q[nu];
            EACH (a)
                residual += p->projector.m[mu][nu] * metric[nu] * p->u[a] * b->dq[a][nu];
        }
        error -= metric[mu] * pow(residual + of_sigma, 2);
        smallest -= metric[mu] * of_sigma * of_sigma;
        divergence += b->dq[mu][mu];
        expansion += p->u[mu] * b->dn[mu];
    }
    print_message("# diffusion residual over the smallest term: %.1e; baryons %.1e\n",
                  sqrt(error / smallest), expansion / divergence + 1);
    assert_within(sqrt(error / smallest), 0, 0.03);
    assert_near(-expansion, divergence, 0.003);
}

/* The divergence of T^{mu nu}, with the pressure at each (e, n), beside the gradient of P. */
static void check_conservation(const clv_field fields[3], const clv_eos *eos)
{
    double divergence[4] = {0}, pressure_gradient[4] = {0};
    EACH (a)
        for (int step = -1; step <= 1; step++) {
            const clv_fluid *fluid = neighbour(fields, a, step);
            const double pressure = clv_eos_at(eos, fluid->e, fluid->baryons).pressure;
            double t[4][4];
            clv_fluid_stress_tensor(fluid, pressure, t);
            pressure_gradient[a] += step * pressure / span_of(a);
            EACH (nu) {
                divergence[nu] += step * t[a][nu] / span_of(a);
                for (int b = 0; b < 4 && step == 0; b++)
                    divergence[nu] +=
                        connection(a, a, b) * t[b][nu] + connection(a, nu, b) * t[a][b];
            }
        }
    const double scale =
        hypot(hypot(pressure_gradient[1], pressure_gradient[2]), pressure_gradient[3]);
    EACH (nu) {
        print_message("# divergence of T over the gradient of P: %.1e\n", divergence[nu] / scale);
        assert_within(divergence[nu] / scale, 0, 0.03);
    }
}

static void check_equations(clv_second_order second_order)
{
    clv_hadrons *hadrons = clv_hadrons_load(NULL);
    clv_eos *eos = clv_eos_create("wb2014", hadrons);
    const clv_model model = {
        eos,
        {.shear = clv_viscosity_constant(eta_over_s),
         .bulk = clv_viscosity_constant(zeta_over_s),
         .tau_pi = tau_pi,
         .tau_bulk = tau_bulk,
         .second_order = second_order,
         .nonlinear = {[CLV_LAMBDA1] = lambda1, [CLV_LAMBDA2] = lambda2, [CLV_LAMBDA3] = lambda3},
         .shear_limit = 0.7},
        1.8};
    clv_field fields[3];
    evolve(&model, smooth_fluid, fields);
    const point p = point_in(fields, eos);
    check_shear(&p, second_order == CLV_DNMR ? TERMS : 5);
    check_bulk(&p, second_order == CLV_DNMR);
    for (int i = 0; i < 3; i++)
        free(fields[i].cells);
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
}

static void the_papers_equations_hold_with_vorticity(void **state)
{
    (void)state;
    check_equations(CLV_ISRAEL_STEWART);
}

static void the_dnmr_equations_hold_with_vorticity(void **state)
{
    (void)state;
    check_equations(CLV_DNMR);
}

static void the_equations_hold_in_dense_matter_with_diffusion(void **state)
{
    (void)state;
    clv_hadrons *hadrons = clv_hadrons_load(NULL);
    clv_eos *eos = clv_eos_create("hotqcd-dense", hadrons);
    const clv_model model = {eos,
                             {.shear = clv_viscosity_constant(eta_over_s),
                              .bulk = clv_viscosity_constant(zeta_over_s),
                              .tau_pi = tau_pi,
                              .tau_bulk = tau_bulk,
                              .shear_limit = 0.7,
                              .diffusion = c_b},
                             1.8};
    clv_field fields[3];
    evolve(&model, dense_fluid, fields);
    const point p = point_in(fields, eos);
    const baryon_point baryons = baryon_point_in(fields, eos);
    check_shear(&p, 2);
    check_bulk(&p, false);
    check_diffusion(&p, &baryons);
    check_conservation(fields, eos);
    for (int i = 0; i < 3; i++)
        free(fields[i].cells);
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_equations_hold_with_vorticity),
        cmocka_unit_test(the_dnmr_equations_hold_with_vorticity),
        cmocka_unit_test(the_equations_hold_in_dense_matter_with_diffusion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
