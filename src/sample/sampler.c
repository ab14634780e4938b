#include "sample/sampler.h"

#include "base/memory.h"
#include "sample/candidates.h"
#include "sample/decay.h"

#include <stdlib.h>

/* A boost-invariant source is sampled this far beyond the window, to include the resonances that
 * decay into it. A pion would need a breakup momentum of 3.8 GeV to come from further away. */
static const double decay_margin = 4;

struct clv_sampler {
    clv_sampler_setup setup;
    clv_decay_table decays;
    clv_candidates candidates;
    clv_range shifts; /* in rapidity, of a boost-invariant source */
};

/* What one thread needs for one sample. */
typedef struct {
    const clv_sampler *sampler;
    int32_t sample;
    clv_dice emission, decays;
    clv_hadron_list family; /* a hadron from the surface, then what it decays into */
    clv_particle_list *particles;
} draw;

/* The part of a candidate that does not depend on its species or energy. */
typedef struct {
    double n[CLV_AXES]; /* the direction in the emitter's rest frame */
    double area, shear; /* n.A and n.S.n */
    double threshold;   /* it is kept if its true rate is above this, in fm^3 */
} heading;

clv_sampler *clv_sampler_create(const clv_sampler_setup *setup, const clv_source *source)
{
    clv_sampler *sampler = clv_allocate(1, sizeof *sampler);
    sampler->setup = *setup;
    sampler->decays.channels = setup->model.hadrons;
    sampler->decays.lightest = setup->has_widths ? clv_lightest_masses(setup->model.listed) : NULL;
    const double margin = setup->model.hadrons->channel_count > 0 ? decay_margin : 0;
    sampler->shifts = (clv_range){setup->rapidity.low - margin, setup->rapidity.high + margin};
    const double length =
        source->is_boost_invariant ? sampler->shifts.high - sampler->shifts.low : 1;
    sampler->candidates = clv_candidates_create(&setup->model, source, length);
    if (!(sampler->candidates.total <= CLV_MOST_CANDIDATES))
        clv_fail("event %lld: one sample would try %.3g hadrons, and the limit is %d; check the "
                 "units of the surface",
                 (long long)setup->event, sampler->candidates.total, CLV_MOST_CANDIDATES);
    return sampler;
}

void clv_sampler_free(clv_sampler *sampler)
{
    clv_candidates_free(&sampler->candidates);
    free(sampler->decays.lightest);
    free(sampler);
}

double clv_sampler_candidates(const clv_sampler *sampler)
{
    return sampler->candidates.total;
}

static heading draw_heading(const clv_emitter *emitter, clv_dice *dice)
{
    heading way = {.threshold = clv_roll(dice) * clv_emission_bound(emitter)};
    clv_roll_direction(dice, way.n);
    for (int i = 0; i < CLV_AXES; i++)
        way.area += way.n[i] * emitter->area[i];
    way.shear = clv_shear_delta_f(emitter->shear, way.n);
    return way;
}

/* Whether any hadron could be kept on that axis. A third of the candidates fail already here. */
static bool is_hopeful(const clv_emitter *emitter, const heading *way)
{
    const int largest_weight = 1 + ((way->shear > 0) | (emitter->bulk != 0));
    return way->threshold < largest_weight * clv_mean_outward_flux(emitter->volume, way->area);
}

/* f over the term that a candidate was drawn from. It is the same for opposite momenta. */
static double weight_of(const clv_emitter *emitter, const heading *way, const clv_distribution *gas,
                        const clv_thermal_term *term, double energy, double k, double boltzmann)
{
    const double quantum = clv_quantum_factor(term->sign, boltzmann);
    double delta_f = way->shear * k * k;
    if (emitter->bulk != 0)
        delta_f += emitter->bulk * clv_bulk_delta_f(gas, energy, k);
    delta_f *= quantum;
    const double clipped = delta_f < -1 ? -1 : delta_f > 1 ? 1 : delta_f;
    return (term->sign > 0 ? quantum : 1) * (1 + clipped);
}

/* Returns whether the candidate is kept. Its momentum is in the emitter's rest frame. */
static bool draw_candidate(draw *work, const clv_emitter *emitter, clv_hadron *hadron)
{
    clv_dice *dice = &work->emission;
    const heading way = draw_heading(emitter, dice);
    if (!is_hopeful(emitter, &way))
        return false;
    const clv_thermal_table *table = clv_candidates_gas(&work->sampler->candidates, emitter, dice);
    const clv_distribution *gas = &table->gas;
    const clv_thermal_term *term = clv_draw_term(table, dice);
    *hadron = clv_hadron_create(&work->sampler->decays, term->species, INFINITY, &work->decays);

    const double kinetic = clv_boltzmann_kinetic_energy(hadron->mass, term->temperature, dice);
    const double energy = hadron->mass + kinetic;
    const double k = sqrt(kinetic * (energy + hadron->mass));
    const double boltzmann =
        exp((gas->mu[term->species] - hadron->species->mass - kinetic) / gas->temperature);
    const double weight = weight_of(emitter, &way, gas, term, energy, k, boltzmann);

    const double area = way.area * k / energy;
    const double forwards = weight * clv_positive_part(emitter->volume + area) / 2;
    const double signed_k = copysign(k, forwards - way.threshold);
    hadron->momentum = (clv_vector){energy, signed_k * way.n[CLV_OUT], signed_k * way.n[CLV_SIDE],
                                    signed_k * way.n[CLV_LONG]};
    return way.threshold < weight * clv_mean_outward_flux(emitter->volume, area);
}

/* From the rest frame to the one that moves along the beam with the fluid. */
static clv_vector add_transverse_flow(clv_vector p, const clv_emitter *emitter)
{
    const double u_t = emitter->u_t;
    const double gamma = sqrt(1 + u_t * u_t);
    const double out = gamma * p.x + u_t * p.t;
    return (clv_vector){gamma * p.t + u_t * p.x, out * emitter->cos_phi - p.y * emitter->sin_phi,
                        out * emitter->sin_phi + p.y * emitter->cos_phi, p.z};
}

static double rapidity_of(clv_vector p)
{
    return log((p.t + p.z) / (p.t - p.z)) / 2;
}

static void append(const draw *work, const clv_hadron *hadron, clv_vector x, clv_vector p)
{
    clv_particle_list *list = work->particles;
    list->items = clv_reserve(list->items, &list->capacity, list->count + 1, sizeof(clv_particle));
    list->items[list->count++] = (clv_particle){.sample = work->sample,
                                                .pdg = hadron->species->pdg,
                                                .charge = hadron->species->charge,
                                                .t = (float)x.t,
                                                .x = (float)x.x,
                                                .y = (float)x.y,
                                                .z = (float)x.z,
                                                .energy = (float)p.t,
                                                .px = (float)p.x,
                                                .py = (float)p.y,
                                                .pz = (float)p.z,
                                                .mass = (float)hadron->mass};
}

/* Decays come before the boost along the beam, where they would lose digits. */
static void emit(draw *work, const clv_emitter *emitter, clv_hadron hadron)
{
    const clv_sampler *sampler = work->sampler;
    hadron.momentum = add_transverse_flow(hadron.momentum, emitter);
    clv_vector position = {emitter->t, emitter->x, emitter->y, emitter->z};
    double boost = emitter->rapidity;
    if (sampler->candidates.source->is_boost_invariant) {
        const double y =
            clv_roll_between(&work->emission, sampler->shifts.low, sampler->shifts.high);
        boost = y - rapidity_of(hadron.momentum);
        position = clv_boost_along_beam(position, exp(boost - emitter->rapidity));
    }
    work->family.items[0] = hadron;
    work->family.count = 1;
    clv_decay_all(&sampler->decays, &work->family, &work->decays);

    const clv_range window = sampler->setup.rapidity;
    const double factor = exp(boost);
    for (size_t i = 0; i < work->family.count; i++) {
        const clv_hadron *member = &work->family.items[i];
        const double y =
            window.low < window.high ? boost + rapidity_of(member->momentum) : window.low;
        if (y >= window.low && y <= window.high)
            append(work, member, position, clv_boost_along_beam(member->momentum, factor));
    }
}

static void draw_candidates(draw *work)
{
    const clv_emitter *emitters[CLV_CANDIDATES_AHEAD];
    clv_walk walk = {0};
    for (size_t count = CLV_CANDIDATES_AHEAD; count == CLV_CANDIDATES_AHEAD;) {
        count = clv_candidates_next(&work->sampler->candidates, &walk, emitters, &work->emission);
        for (size_t i = 0; i < count; i++) {
            clv_hadron hadron;
            if (draw_candidate(work, emitters[i], &hadron))
                emit(work, emitters[i], hadron);
        }
    }
}

void clv_sampler_draw(const clv_sampler *sampler, int32_t sample, clv_particle_list *particles)
{
    const clv_sampler_setup *setup = &sampler->setup;
    draw work = {.sampler = sampler,
                 .sample = sample,
                 .emission = clv_dice_for(setup->seed, CLV_RANDOM_SAMPLING, setup->event, sample),
                 .decays = clv_dice_for(setup->seed, CLV_RANDOM_DECAYS, setup->event, sample),
                 .particles = particles};
    work.family.items = clv_reserve(NULL, &work.family.capacity, 1, sizeof(clv_hadron));
    draw_candidates(&work);
    free(work.family.items);
}
