#include "sample/sampler.h"

#include "base/memory.h"
#include "base/random.h"
#include "freezeout/ladder.h"
#include "sample/decay.h"
#include "sample/thermal.h"

#include <stdlib.h>

/* A boost-invariant source is sampled this far beyond the window, to include the resonances that
 * decay into it. A pion would need a breakup momentum of 3.8 GeV to come from further away. */
static const double decay_margin = 4;

struct clv_sampler {
    clv_sampler_setup setup;
    const clv_source *source;
    clv_decay_table decays;
    clv_ladder ladder;
    clv_thermal_table **tables; /* per rung; null where none is needed */
    gsl_ran_discrete_t *choice; /* of an emitter, by its candidates; null if there are none */
    clv_range shifts;           /* in rapidity, of a boost-invariant source */
    double candidates;
};

/* What one thread needs for one sample. */
typedef struct {
    const clv_sampler *sampler;
    int32_t sample;
    gsl_rng *emission, *decays;
    clv_hadron_list family; /* a hadron from the surface, then what it decays into */
    clv_particle_list *particles;
} draw;

/* An upper bound on (p.dSigma / E) (1 + delta f / f0), in fm^3. */
static double rate_bound(const clv_emitter *emitter)
{
    double area_squared = 0;
    for (int i = 0; i < CLV_AXES; i++)
        area_squared += (double)emitter->area[i] * emitter->area[i];
    bool is_viscous = emitter->bulk != 0;
    for (int i = 0; i < CLV_PAIRS && !is_viscous; i++)
        is_viscous = emitter->shear[i] != 0;
    const double flux = emitter->volume + sqrt(area_squared);
    return flux > 0 ? flux * (is_viscous ? 2 : 1) : 0;
}

static double density_at_rung(clv_sampler *sampler, size_t rung)
{
    if (!sampler->tables[rung])
        sampler->tables[rung] = clv_thermal_table_create(
            &sampler->setup.model, clv_ladder_temperature(&sampler->ladder, rung));
    return sampler->tables[rung]->density;
}

/* An emitter between two rungs is a mixture of both. */
static double density_at(clv_sampler *sampler, double temperature)
{
    const clv_ladder_place place = clv_ladder_locate(&sampler->ladder, temperature);
    const double lower = (1 - place.fraction) * density_at_rung(sampler, place.rung);
    return place.fraction == 0 ? lower
                               : lower + place.fraction * density_at_rung(sampler, place.rung + 1);
}

static const clv_thermal_table *draw_table(const clv_sampler *sampler, double temperature,
                                           gsl_rng *random)
{
    const clv_ladder_place place = clv_ladder_locate(&sampler->ladder, temperature);
    clv_thermal_table *const *tables = sampler->tables + place.rung;
    if (place.fraction == 0)
        return tables[0];
    const double lower = (1 - place.fraction) * tables[0]->density;
    const double upper = place.fraction * tables[1]->density;
    return tables[gsl_rng_uniform(random) * (lower + upper) > lower];
}

clv_sampler *clv_sampler_create(const clv_sampler_setup *setup, const clv_source *source)
{
    clv_sampler *sampler = clv_allocate(1, sizeof *sampler);
    *sampler = (clv_sampler){
        .setup = *setup, .source = source, .ladder = clv_ladder_for(source, CLV_FINE_LADDER_STEP)};
    sampler->decays = (clv_decay_table){
        setup->model.hadrons, setup->has_widths ? clv_lightest_masses(setup->model.listed) : NULL};
    sampler->tables = clv_allocate(sampler->ladder.rung_count, sizeof(clv_thermal_table *));
    double *rates = clv_allocate(source->count, sizeof *rates);
    for (size_t i = 0; i < source->count; i++) {
        const clv_emitter *emitter = &source->emitters[i];
        rates[i] = rate_bound(emitter) * density_at(sampler, emitter->temperature);
        sampler->candidates += rates[i];
    }
    if (source->is_boost_invariant) {
        const double margin = setup->model.hadrons->channel_count > 0 ? decay_margin : 0;
        sampler->shifts = (clv_range){setup->rapidity.low - margin, setup->rapidity.high + margin};
        sampler->candidates *= sampler->shifts.high - sampler->shifts.low;
    }
    if (!(sampler->candidates <= CLV_MOST_CANDIDATES))
        clv_fail("event %lld: one sample would try %.3g hadrons, and the limit is %d; check the "
                 "units of the surface",
                 (long long)setup->event, sampler->candidates, CLV_MOST_CANDIDATES);
    if (sampler->candidates > 0)
        sampler->choice = gsl_ran_discrete_preproc(source->count, rates);
    free(rates);
    return sampler;
}

void clv_sampler_free(clv_sampler *sampler)
{
    for (size_t i = 0; i < sampler->ladder.rung_count; i++)
        clv_thermal_table_free(sampler->tables[i]);
    if (sampler->choice)
        gsl_ran_discrete_free(sampler->choice);
    free(sampler->tables);
    free(sampler->decays.lightest);
    free(sampler);
}

double clv_sampler_candidates(const clv_sampler *sampler)
{
    return sampler->candidates;
}

/* The true rate over that of the term that a candidate was drawn from, in fm^3. */
static double true_rate(const clv_emitter *emitter, const clv_distribution *gas,
                        const clv_thermal_term *term, const clv_hadron *hadron, double momentum)
{
    const clv_vector p = hadron->momentum;
    const float *area = emitter->area;
    const double flux = emitter->volume + (p.x * area[0] + p.y * area[1] + p.z * area[2]) / p.t;
    if (flux <= 0)
        return 0;
    const double energy_at_pole = p.t - hadron->mass + hadron->species->mass;
    const double quantum = clv_quantum_factor(
        term->sign, exp((gas->mu[term->species] - energy_at_pole) / gas->temperature));
    double delta_f = clv_shear_delta_f(emitter->shear, (const double[]){p.x, p.y, p.z});
    if (emitter->bulk != 0)
        delta_f += emitter->bulk * clv_bulk_delta_f(gas, p.t, momentum);
    delta_f *= quantum;
    const double clipped = delta_f < -1 ? -1 : delta_f > 1 ? 1 : delta_f;
    return flux * (term->sign > 0 ? quantum : 1) * (1 + clipped);
}

/* Returns whether the candidate is kept. Its momentum is in the emitter's rest frame. */
static bool draw_candidate(const draw *work, const clv_emitter *emitter, clv_hadron *hadron)
{
    gsl_rng *random = work->emission;
    const clv_thermal_table *table = draw_table(work->sampler, emitter->temperature, random);
    const clv_thermal_term *term = &table->terms[gsl_ran_discrete(random, table->choice)];
    *hadron = clv_hadron_create(&work->sampler->decays, term->species, INFINITY, work->decays);
    const double kinetic = clv_boltzmann_kinetic_energy(hadron->mass, term->temperature, random);
    const double momentum = sqrt(kinetic * (kinetic + 2 * hadron->mass));
    hadron->momentum = clv_isotropic_momentum(hadron->mass, momentum, random);
    return gsl_rng_uniform(random) * rate_bound(emitter) <
           true_rate(emitter, &table->gas, term, hadron, momentum);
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
    if (sampler->source->is_boost_invariant) {
        const double y = gsl_ran_flat(work->emission, sampler->shifts.low, sampler->shifts.high);
        boost = y - rapidity_of(hadron.momentum);
        position = clv_boost_along_beam(position, exp(boost - emitter->rapidity));
    }
    work->family.items[0] = hadron;
    work->family.count = 1;
    clv_decay_all(&sampler->decays, &work->family, work->decays);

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

/* Emitters are picked a block ahead of their use, so that their cache misses overlap. */
static void draw_candidates(draw *work, size_t count)
{
    enum { BLOCK = 32 };
    const clv_emitter *emitters[BLOCK];
    for (size_t done = 0; done < count; done += BLOCK) {
        const size_t size = count - done < BLOCK ? count - done : BLOCK;
        for (size_t i = 0; i < size; i++) {
            emitters[i] = work->sampler->source->emitters +
                          gsl_ran_discrete(work->emission, work->sampler->choice);
            __builtin_prefetch(emitters[i]);
            __builtin_prefetch(&emitters[i]->temperature);
        }
        for (size_t i = 0; i < size; i++) {
            clv_hadron hadron;
            if (draw_candidate(work, emitters[i], &hadron))
                emit(work, emitters[i], hadron);
        }
    }
}

void clv_sampler_draw(const clv_sampler *sampler, int32_t sample, clv_particle_list *particles)
{
    if (!sampler->choice)
        return;
    const clv_sampler_setup *setup = &sampler->setup;
    draw work = {sampler, sample, clv_random_create(), clv_random_create(), {0}, particles};
    work.family.items = clv_reserve(NULL, &work.family.capacity, 1, sizeof(clv_hadron));
    clv_random_start(work.emission, setup->seed, CLV_RANDOM_SAMPLING, setup->event, sample);
    clv_random_start(work.decays, setup->seed, CLV_RANDOM_DECAYS, setup->event, sample);
    draw_candidates(&work, gsl_ran_poisson(work.emission, sampler->candidates));
    free(work.family.items);
    gsl_rng_free(work.emission);
    gsl_rng_free(work.decays);
}
