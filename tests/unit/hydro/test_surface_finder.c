/* The surface finder, on made-up temperatures in a four-dimensional box with cold walls. */
#include "support.h"

#include "base/random.h"
#include "hydro/surface_finder.h"
#include "hydro_fixture.h"

#include <math.h>
#include <stdlib.h>

/* Rows span several blocks. Times are so late that the cells are unit hypercubes. */
enum { NX = 37, SIZE = 19 };
static const double start = 1000;

/* Positive where hot, above -1; the position is in cells from the box's centre. */
typedef double excess_function(const double position[4]);

static clv_model model = {.theta = 1.8};
static gsl_rng *noise;

static void fill(clv_field *field, excess_function *excess, int time)
{
    for (size_t i = 0; i < clv_grid_cells(&field->grid); i++) {
        double position[4] = {time - (SIZE - 1) / 2.0};
        clv_grid_position(&field->grid, i, position + 1);
        position[3] = round(position[3] * start);
        const double wall = (SIZE - 1) / 2.0;
        const bool is_wall = fabs(position[0]) == wall || fabs(position[1]) == (NX - 1) / 2.0 ||
                             fabs(position[2]) == wall || fabs(position[3]) == wall;
        field->cells[i].fluid.e = (float)(1 + (is_wall ? -0.5 : excess(position)));
    }
}

static clv_surface find_surface(excess_function *excess)
{
    clv_field field = clv_field_create(&(clv_grid){start, {NX, SIZE, SIZE}, {1, 1, 1 / start}});
    clv_solver *solver = clv_solver_create(&kernels, &model, &field, CLV_STRESS_ZERO, false);
    clv_surveyor surveyor = clv_surveyor_create(solver, 1, 0);
    clv_surface surface = {0};
    clv_finder *finder =
        clv_finder_create(&surveyor, clv_eos_at_energy(model.eos, 1), true, &surface);
    for (int time = 0; time < SIZE; time++) {
        fill(&field, excess, time);
        clv_solver_upload(solver, &field);
        solver->grid.tau = start + time;
        clv_finder_survey(finder);
    }
    clv_finder_free(finder);
    clv_surveyor_free(&surveyor);
    clv_solver_free(solver);
    free(field.cells);
    return surface;
}

/* Without the growth of tau deta. */
static double normal(const clv_element *element, int mu)
{
    return element->dsigma[mu] * (mu == 3 ? 1 : start / element->tau);
}

static double random_excess(const double position[4])
{
    (void)position;
    return gsl_rng_uniform(noise) - 0.5;
}

/* Nearly every hypercube is ambiguous, and has an element.
 * One missing or doubled piece would leave a normal of about 0.3. */
static void noise_gives_a_closed_surface(void **state)
{
    (void)state;
    clv_surface surface = find_surface(random_excess);
    assert_true(surface.count > (size_t)(NX - 3) * (SIZE - 3) * (SIZE - 3) * (SIZE - 3));
    for (int mu = 0; mu < 4; mu++) {
        double sum = 0;
        for (size_t i = 0; i < surface.count; i++)
            sum += normal(&surface.elements[i], mu);
        assert_within(sum, 0, 2e-3);
    }
    clv_surface_free(&surface);
}

static const double radius = 8.3;

static double ball(const double r[4])
{
    return 0.02 * (radius - sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2] + r[3] * r[3]));
}

/* By Gauss's theorem along each axis, which also fixes the normal's direction. */
static void a_ball_has_its_area_and_volume(void **state)
{
    (void)state;
    clv_surface surface = find_surface(ball);
    double area = 0;
    double volumes[4] = {0};
    for (const clv_element *element = surface.elements; element < surface.elements + surface.count;
         element++) {
        const double r[4] = {element->tau - start - (SIZE - 1) / 2.0, element->x, element->y,
                             element->eta * start};
        area += hypot(hypot(normal(element, 0), normal(element, 1)),
                      hypot(normal(element, 2), normal(element, 3)));
        for (int mu = 0; mu < 4; mu++)
            volumes[mu] += r[mu] * normal(element, mu);
    }
    assert_near(area, 2 * M_PI * M_PI * pow(radius, 3), 0.015);
    for (int mu = 0; mu < 4; mu++)
        assert_near(volumes[mu], M_PI * M_PI / 2 * pow(radius, 4), 0.02);
    clv_surface_free(&surface);
}

static double spot(const double r[4])
{
    return r[0] == 0 && r[1] == 0 && r[2] == 0 && r[3] == 0 ? 0.3 : -0.2;
}

/* The surface crosses the edges at 0.6 from the hot cell. In each of its 16 hypercubes that leaves
 * a tetrahedron, whose projection along an axis has the volume 0.6^3/6. */
static void one_hot_cell_gives_a_cross_polytope(void **state)
{
    (void)state;
    clv_surface surface = find_surface(spot);
    assert_int_equal(surface.count, 16);
    for (size_t i = 0; i < surface.count; i++) {
        const clv_element *element = &surface.elements[i];
        assert_near(fabs((double)element->x), 0.6 / 4, 1e-5);
        assert_near(normal(element, 1), copysign(pow(0.6, 3) / 6, element->x), 1e-5);
        assert_near(fabs(normal(element, 0)), pow(0.6, 3) / 6, 1e-5);
    }
    clv_surface_free(&surface);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_gives_a_closed_surface),
        cmocka_unit_test(a_ball_has_its_area_and_volume),
        cmocka_unit_test(one_hot_cell_gives_a_cross_polytope),
    };
    model.eos = open_hydro("ideal");
    noise = clv_random_create();
    const int failures = cmocka_run_group_tests(tests, NULL, close_hydro);
    gsl_rng_free(noise);
    return failures;
}
