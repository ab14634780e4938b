/* The polarization against exact results, and against the printed formulas. */
#include "support.h"

#include "base/memory.h"
#include "base/units.h"
#include "matter.h"
#include "spectra/spin.h"
#include "thermal_flow.h"

#include <math.h>
#include <stdlib.h>

enum { LAMBDA = 3122, WIDE = -1, NARROW = 0 };

/* GeV. The gas is in chemical equilibrium here, so mu = 0 and f0 < 0.001 for a Lambda. */
static const double temperature = 0.155;

static const clv_momentum_grid grid = {5, 6, 8, 1, 3};
static const size_t grid_size = 240;

static double mass(void)
{
    return matter.listed->species[species_index(LAMBDA)].mass;
}

typedef struct {
    thermal_flow *flow;
    clv_element *elements; /* their positions and areas */
    size_t count;
    clv_momentum_grid grid;
    int32_t pdg;
    int width;
} problem;

static clv_spin_row *polarize(problem p)
{
    clv_surface_gradients gradients = {p.elements, clv_allocate(p.count, sizeof(clv_gradients))};
    for (size_t i = 0; i < p.count; i++) {
        set_thermal_state(p.flow, &p.elements[i]);
        p.elements[i].fluid.e = 1;
        gradients.gradients[i] = gradients_at(p.flow, &p.elements[i]);
    }
    clv_emitting_surface surface = surface_of(p.elements, p.count);
    surface.gradients = &gradients;
    surface.is_boost_invariant = p.grid.y_count == 1;
    surface.deta = p.elements[0].deta;
    const clv_spectra_request request = {.model = model_with(matter.stable), .grid = p.grid};
    clv_device *device = clv_device_open(&(clv_device_request){.width = p.width});
    clv_spin_sum *method = clv_spin_sum_create(device);
    clv_spin_row *rows = clv_sum_spin(method, &request, &surface, species_index(p.pdg));
    clv_spin_sum_free(method);
    clv_device_close(device);
    free(surface.emitters);
    free(gradients.gradients);
    return rows;
}

static void momentum_of(const clv_spin_row *row, double p[4])
{
    const double mt = hypot(mass(), row->pt), y = row->y, phi = row->phi;
    p[0] = mt * cosh(y);
    p[1] = row->pt * cos(phi);
    p[2] = row->pt * sin(phi);
    p[3] = mt * sinh(y);
}

static void assert_unpolarized(const clv_spin_row *row, clv_spin_term term, double tolerance)
{
    for (int axis = 0; axis < CLV_AXES; axis++)
        assert_within(row->polarization[term][axis], 0, tolerance);
}

static const double omega[3] = {0.004, -0.01, 0.006}; /* GeV */

static thermal_state rigid_rotation(const double r[4])
{
    thermal_state state = {{1 / temperature}};
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        state.beta[1 + i] = (omega[j] * r[1 + k] - omega[k] * r[1 + j]) / (CLV_HBARC * temperature);
    }
    return state;
}

/* On any surface, P = [E Omega - p (p.Omega) / (E + m)] / (2 m T), up to the factor 1 - f0. */
static void rigid_rotation_polarizes_along_its_axis(void **state)
{
    clv_element elements[] = {{5, 1, -2, 0.4F, {30, 4, -3, 5}},
                              {3, -3, 1, -0.7F, {10, -2, 1, 1}},
                              {4, 0, 3, 0, {20, 0, 9, -4}}};
    clv_spin_row *rows = polarize((problem){rigid_rotation, elements, 3, grid, LAMBDA, WIDE});
    for (const clv_spin_row *row = rows; row < rows + grid_size; row++) {
        double p[4];
        momentum_of(row, p);
        const double along = p[1] * omega[0] + p[2] * omega[1] + p[3] * omega[2];
        for (int i = 0; i < CLV_AXES; i++)
            assert_near(row->polarization[CLV_VORTICITY][i],
                        (p[0] * omega[i] - p[1 + i] * along / (p[0] + mass())) /
                            (2 * mass() * temperature),
                        1e-3);
        assert_unpolarized(row, CLV_SHEAR_BBP, 1e-7);
        assert_unpolarized(row, CLV_SHEAR_LY, 1e-7);
    }
    free(rows);
}

static const double shear_rate = 0.02, alpha_slope = 0.01; /* GeV */

/* Near x = 0, where its temperature is uniform. */
static thermal_state shear_flow(const double r[4])
{
    const double x = r[1] / CLV_HBARC;
    return (thermal_state){{1 / temperature, 0, 0, shear_rate * x / temperature}, alpha_slope * x};
}

/* With v_z = a x and p along x, S_y = -a E / (8 m T) from the vorticity and a p^2 / (8 m T E) from
 * any form of the shear. The spin Hall term is B grad(mu/T) x p / (4 m E). */
static void assert_shear_flow(int32_t pdg)
{
    clv_element element = {.tau = 5, .dsigma = {10}};
    clv_spin_row *rows = polarize((problem){shear_flow, &element, 1, grid, pdg, WIDE});
    for (const clv_spin_row *row = rows; row < rows + grid_size; row++) {
        double p[4];
        momentum_of(row, p);
        const double twice = 2 / (1 + exp(-p[0] / temperature)); /* with 1 - f0 */
        const double hall = twice * (pdg > 0 ? 1 : -1) * alpha_slope / (4 * mass() * p[0]);
        assert_within(row->polarization[CLV_SPIN_HALL][CLV_X], 0, 1e-8);
        assert_within(row->polarization[CLV_SPIN_HALL][CLV_Y], -hall * p[3], 1e-8);
        assert_within(row->polarization[CLV_SPIN_HALL][CLV_ETA], hall * p[2], 1e-8);
        if (row->y != 0 || row->phi != 0)
            continue;
        const double unit = twice * shear_rate / (8 * mass() * temperature);
        for (clv_spin_term term = 0; term < CLV_SPIN_HALL; term++) {
            const bool is_vorticity = term == CLV_VORTICITY || term == CLV_VORTICITY_ISO;
            assert_near(row->polarization[term][CLV_Y],
                        unit * (is_vorticity ? -p[0] : p[1] * p[1] / p[0]), 1e-5);
        }
    }
    free(rows);
}

static void shear_flow_polarizes_lambdas_and_their_antiparticles(void **state)
{
    assert_shear_flow(LAMBDA);
    assert_shear_flow(-LAMBDA);
}

static const double beta_slope = 0.05; /* d(1/T)/dx, without a unit */

static thermal_state gradients_at_rest(const double r[4])
{
    const double x = r[1] / CLV_HBARC;
    return (thermal_state){{1 / temperature + beta_slope * x}, alpha_slope * x};
}

/* At rest, the spin can depend only on the gradient of f0, and so on that of mu/T - E/T. This ties
 * the sign and size of the spin Hall term to those of the two terms that hold the gradient of T. */
static void the_spin_hall_term_completes_the_gradient_of_f0(void **state)
{
    clv_element element = {.tau = 5, .dsigma = {10}};
    clv_spin_row *rows = polarize((problem){gradients_at_rest, &element, 1, grid, LAMBDA, WIDE});
    double largest = 0;
    for (const clv_spin_row *row = rows; row < rows + grid_size; row++) {
        double p[4];
        momentum_of(row, p);
        const float(*terms)[CLV_AXES] = row->polarization;
        for (int i = 0; i < CLV_AXES; i++) {
            const double thermal = terms[CLV_VORTICITY][i] + terms[CLV_SHEAR_BBP][i];
            assert_within(terms[CLV_SPIN_HALL][i], -thermal * alpha_slope / (p[0] * beta_slope),
                          1e-7);
            largest = fmax(largest, terms[CLV_SPIN_HALL][i]);
        }
    }
    assert_true(largest > 1e-3);
    free(rows);
}

static const float bjorken_tau = 8;

static thermal_state bjorken_flow(const double r[4])
{
    const double tau = sqrt(r[0] * r[0] - r[3] * r[3]);
    const double factor = cbrt(tau / bjorken_tau) / (temperature * tau);
    return (thermal_state){{factor * r[0], 0, 0, factor * r[3]}};
}

/* The shear has the eigenvalues c / (tau T) along u and -1 / (tau T) along the beam, where c is
 * 1/3, or 0 without the gradient of T. With d = y - eta, its term in the collision frame gives
 *
 *     P_y = px mT <c cosh d sinh eta + sinh d cosh eta> / (2 m E tau T). */
static double bjorken_shear_term(const double p[4], double c)
{
    const double mt = hypot(mass(), hypot(p[1], p[2])), y = atanh(p[3] / p[0]);
    double image = 0, yield = 0;
    for (int i = -300; i <= 300; i++) {
        const double d = i * 0.01, f0 = 1 / (exp(mt * cosh(d) / temperature) + 1);
        image += cosh(d) * f0 * (1 - f0) * mt * (c * cosh(d) * sinh(y - d) + sinh(d) * cosh(y - d));
        yield += cosh(d) * f0;
    }
    return CLV_HBARC * p[1] * image / (2 * mass() * p[0] * bjorken_tau * temperature * yield);
}

/* The forms that single out the collision frame polarize it away from y = 0. */
static void bjorken_flow_is_polarized_only_by_the_choice_of_a_frame(void **state)
{
    clv_element elements[25];
    for (int i = 0; i < 25; i++)
        elements[i] =
            (clv_element){bjorken_tau, .eta = 0.35F * (float)(i - 12), {35}, .deta = 0.35F};
    clv_spin_row *rows = polarize((problem){bjorken_flow, elements, 25, grid, LAMBDA, WIDE});
    for (const clv_spin_row *row = rows; row < rows + grid_size; row++) {
        double p[4];
        momentum_of(row, p);
        assert_unpolarized(row, CLV_VORTICITY, 1e-6);
        assert_unpolarized(row, CLV_VORTICITY_ISO, 1e-6);
        assert_unpolarized(row, CLV_SHEAR_LY, 1e-6);
        assert_within(row->polarization[CLV_SHEAR_BBP][CLV_Y], bjorken_shear_term(p, 1.0 / 3),
                      1e-6);
        assert_within(row->polarization[CLV_SHEAR_ISO][CLV_Y], bjorken_shear_term(p, 0), 1e-6);
    }
    free(rows);
}

static thermal_state elliptic_flow(const double r[4])
{
    thermal_state state = bjorken_flow(r);
    state.beta[1] = 0.5 * r[1];
    state.beta[2] = 0.3 * r[2];
    return state;
}

static void a_boost_invariant_surface_equals_a_long_one(void **state)
{
    enum { PLANES = 41 };
    clv_element slice = {bjorken_tau, 4, 3, 0, {10, 2, 1}}, planes[PLANES];
    for (int i = 0; i < PLANES; i++)
        planes[i] = (clv_element){bjorken_tau, 4, 3, 0.2F * (float)(i - 20), {2, 0.4F, 0.2F}};
    const clv_momentum_grid at_zero = {1, grid.pt_count, grid.phi_count, 0, grid.pt_max};
    clv_spin_row *rows = polarize((problem){elliptic_flow, &slice, 1, at_zero, LAMBDA, WIDE});
    clv_spin_row *long_rows =
        polarize((problem){elliptic_flow, planes, PLANES, grid, LAMBDA, WIDE});
    const size_t plane_size = clv_momentum_grid_size(&at_zero);
    for (size_t i = 0; i < plane_size; i++) {
        const clv_spin_row *expected = &long_rows[2 * plane_size + i];
        assert_near(rows[i].yield, expected->yield, 1e-4);
        for (int term = 0; term < CLV_SPIN_TERMS; term++)
            assert_within(rows[i].polarization[term][CLV_ETA],
                          expected->polarization[term][CLV_ETA], 1e-6);
    }
    free(rows);
    free(long_rows);
}

/* The kernel leaves out sources that are weak beside those of its earlier batches. Parts of the
 * surface that each fit into one batch have none before them. */
static void a_large_surface_is_the_sum_of_its_parts(void **state)
{
    enum { PARTS = 6, PART_SIZE = 2000, COUNT = PARTS * PART_SIZE };
    static clv_element elements[COUNT];
    for (int i = 0; i < COUNT; i++)
        elements[i] = (clv_element){bjorken_tau,
                                    (float)(9 * sin(i / 700.0)),
                                    (float)(9 * cos(i / 700.0)),
                                    (float)(3 * cos(i / 500.0)),
                                    {1, 0.1F, 0.2F}};
    double yields[240] = {0}, spins[240] = {0};
    for (clv_element *part = elements; part < elements + COUNT; part += PART_SIZE) {
        clv_spin_row *rows =
            polarize((problem){elliptic_flow, part, PART_SIZE, grid, LAMBDA, WIDE});
        for (size_t i = 0; i < grid_size; i++) {
            yields[i] += rows[i].yield;
            spins[i] += rows[i].yield * rows[i].polarization[CLV_SHEAR_LY][CLV_ETA];
        }
        free(rows);
    }
    clv_spin_row *rows = polarize((problem){elliptic_flow, elements, COUNT, grid, LAMBDA, WIDE});
    for (size_t i = 0; i < grid_size; i++) {
        assert_near(rows[i].yield, yields[i], 2e-5);
        assert_within(rows[i].polarization[CLV_SHEAR_LY][CLV_ETA], spins[i] / yields[i], 1e-6);
    }
    free(rows);
}

/* Every derivative differs from the others. */
static thermal_state tangled_flow(const double r[4])
{
    thermal_state state = bjorken_flow(r);
    const double ahead = (r[0] + r[3]) / exp(5), behind = (r[0] - r[3]) * exp(5);
    const double stretch = 1 + 0.02 * sin(r[1] - 2 * r[2] + 0.3 * ahead);
    const double turn = 0.1 * cos(2 * r[1] + r[2] - 0.4 * behind);
    const double t = state.beta[0], z = state.beta[3];
    return (thermal_state){{stretch * (t * cosh(turn) + z * sinh(turn)),
                            2 * sin(r[1] + r[2] + ahead), cos(r[1] - 3 * r[2] + behind),
                            stretch * (z * cosh(turn) + t * sinh(turn))},
                           sin(r[1] + 2 * r[2] - ahead + 0.5 * behind)};
}

static const double metric[4] = {1, -1, -1, -1};

static int epsilon(int a, int b, int c, int d)
{
    return (b - a) * (c - a) * (d - a) * (c - b) * (d - b) * (d - c) / 12;
}

/* S^mu of one element, as printed in clv-particlization(7). All vectors have upper indices, in its
 * local frame. */
static void printed_spin(const clv_gradients *gradients, const clv_element *element,
                         clv_spin_term term, const double p[4], double spin[4])
{
    double u[4], d[4][4], pu = 0, pn = 0;
    clv_fluid_velocity(&element->fluid, u);
    const double eta = element->eta, time[4] = {cosh(eta), 0, 0, -sinh(eta)};
    const double *n = term == CLV_SHEAR_LY ? u : time;
    for (int mu = 0; mu < 4; mu++) {
        double along_u = 0;
        for (int nu = 0; nu < 4 && (term == CLV_VORTICITY_ISO || term == CLV_SHEAR_ISO); nu++)
            along_u += gradients->beta[mu][nu] * metric[nu] * u[nu];
        for (int nu = 0; nu < 4; nu++)
            d[mu][nu] = CLV_HBARC * metric[nu] * (gradients->beta[mu][nu] - along_u * u[nu]);
        pu += p[mu] * metric[mu] * u[mu];
        pn += p[mu] * metric[mu] * n[mu];
    }
    for (int i = 0; i < 256; i++) {
        const int mu = i / 64, r = i / 16 % 4, s = i / 4 % 4, t = i % 4;
        double tensor = 0;
        if (term == CLV_VORTICITY || term == CLV_VORTICITY_ISO)
            tensor = (d[r][s] - d[s][r]) / 16;
        else if (term == CLV_SPIN_HALL)
            tensor = metric[r] * u[r] * CLV_HBARC * gradients->alpha[s] / (4 * pu);
        else
            for (int l = 0; l < 4; l++)
                tensor -= metric[r] * n[r] * (d[s][l] + d[l][s]) *
                          (p[l] - (term == CLV_SHEAR_LY ? pu * u[l] : 0)) / (8 * pn);
        spin[mu] += epsilon(mu, r, s, t) * metric[t] * p[t] * tensor / mass();
    }
}

static void assert_printed_formulas(const clv_spin_row *row, const clv_element *element)
{
    clv_spin_row local = *row;
    local.y -= element->eta;
    double p[4], local_p[4];
    momentum_of(row, p);
    momentum_of(&local, local_p);
    clv_distribution gas = distribution_at(element->temperature);
    const size_t species = species_index(LAMBDA);
    const test_momentum at = {row->y, row->pt, row->phi};
    assert_near(row->yield, naive_spectrum(element, &gas, species, at, false), 1e-4);
    clv_distribution_free(&gas);
    const clv_gradients gradients = gradients_at(tangled_flow, element);
    const double eta = element->eta;
    for (clv_spin_term term = 0; term < CLV_SPIN_TERMS; term++) {
        double s[4] = {0};
        printed_spin(&gradients, element, term, local_p, s);
        const double spin[4] = {cosh(eta) * s[0] + sinh(eta) * s[3], s[1], s[2],
                                sinh(eta) * s[0] + cosh(eta) * s[3]};
        const double along = spin[1] * p[1] + spin[2] * p[2] + spin[3] * p[3];
        for (int i = 1; i < 4; i++) {
            const double exact = 2 * (spin[i] - p[i] * along / (p[0] * (p[0] + mass())));
            assert_within(row->polarization[term][i - 1], exact, 1e-3 * fabs(exact) + 1e-6);
        }
    }
}

/* At eta = 5, Cartesian components in single precision would have no digit left. */
static void every_term_is_the_printed_formula_far_forward(void **state)
{
    const clv_momentum_grid wide = {7, 6, 8, 6, 3};
    const int widths[] = {WIDE, NARROW};
    for (size_t i = 0; i < CLV_COUNT(widths); i++) {
        clv_element element = {7, 1, 2, 5, {10, 2, -1, 3}};
        clv_spin_row *rows =
            polarize((problem){tangled_flow, &element, 1, wide, LAMBDA, widths[i]});
        for (const clv_spin_row *row = rows; row < rows + clv_momentum_grid_size(&wide); row++)
            if (row->y > 3)
                assert_printed_formulas(row, &element);
        free(rows);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rigid_rotation_polarizes_along_its_axis),
        cmocka_unit_test(shear_flow_polarizes_lambdas_and_their_antiparticles),
        cmocka_unit_test(the_spin_hall_term_completes_the_gradient_of_f0),
        cmocka_unit_test(bjorken_flow_is_polarized_only_by_the_choice_of_a_frame),
        cmocka_unit_test(a_boost_invariant_surface_equals_a_long_one),
        cmocka_unit_test(a_large_surface_is_the_sum_of_its_parts),
        cmocka_unit_test(every_term_is_the_printed_formula_far_forward)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
