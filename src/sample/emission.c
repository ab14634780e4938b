#include "sample/emission.h"

#include "base/memory.h"

clv_emission_plan clv_emission_plan_create(const clv_emitting_surface *surface,
                                           const clv_decay_table *decays, clv_range window)
{
    const size_t count = decays->hadrons->species_count;
    double *lengths = clv_allocate(count, sizeof *lengths);
    for (size_t i = 0; i < count; i++)
        lengths[i] = surface->is_boost_invariant
                         ? window.high - window.low + 2 * decays->species[i].reach
                         : 1;
    const double low = sinh(window.low), high = sinh(window.high);
    return (clv_emission_plan){
        surface, decays, window, {low * fabs(low), high * fabs(high)}, lengths};
}

/* Masses that are spread without a spectral function keep the kinetic energy of the pole mass, so
 * that they change no yield. Their channels are chosen with them. */
static void spread_masses(const clv_decay_table *decays, const clv_accepted *accepted,
                          clv_trials *trials, const clv_decay_channel **channels, clv_rng *rng)
{
    for (size_t j = 0; j < accepted->count; j++) {
        const size_t i = accepted->trials[j];
        const clv_decay_species *species = &decays->species[trials->bands[i]->species];
        if (!species->is_spread)
            continue;
        double mass = 0;
        channels[i] = clv_draw_mass_and_channel(decays, species, INFINITY, &mass, rng);
        trials->mass[i] = (float)mass;
        trials->k[i] = sqrtf(trials->kinetic[i] * (trials->kinetic[i] + 2 * trials->mass[i]));
    }
}

/* On a boost-invariant surface this draws each hadron's rapidity, and otherwise its eta minus that
 * of its emitter. */
static void draw_rapidities(const clv_emission_plan *emission, const clv_trials *trials,
                            float rapidities[restrict CLV_BLOCK], clv_rng *rng)
{
    clv_fill_uniforms(rng, rapidities);
    if (!emission->surface->is_boost_invariant) {
        const float deta = (float)emission->surface->deta;
        for (size_t i = 0; i < CLV_BLOCK; i++)
            rapidities[i] = deta * (rapidities[i] - 0.5F);
        return;
    }
    const double middle = (emission->window.low + emission->window.high) / 2;
    for (size_t i = 0; i < CLV_BLOCK; i++)
        rapidities[i] =
            (float)(middle + emission->lengths[trials->bands[i]->species] * (rapidities[i] - 0.5F));
}

/* In the collision frame. */
typedef struct {
    float t[CLV_BLOCK], z[CLV_BLOCK];
    float energy[CLV_BLOCK], px[CLV_BLOCK], py[CLV_BLOCK], pz[CLV_BLOCK];
} boosted_block;

/* A boost outwards and a rotation lead to the frame that moves along the beam with the fluid. There
 * exp(y) = (E + pz) / mT, and boosts along the beam multiply such factors. */
static void boost(const clv_trials *trials, const float *directions, const float *rapidities,
                  bool is_boost_invariant, boosted_block *to)
{
    const clv_emitter_block *at = &trials->at;
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const float mass = trials->mass[i], at_rest = mass + trials->kinetic[i];
        const float k = directions[i] * trials->k[i], u_t = at->u_t[i];
        const float out = sqrtf(1 + u_t * u_t) * k * trials->n.x[i] + u_t * at_rest;
        const float side = k * trials->n.y[i], along = k * trials->n.z[i];
        to->px[i] = out * at->cos_phi[i] - side * at->sin_phi[i];
        to->py[i] = out * at->sin_phi[i] + side * at->cos_phi[i];

        const float mt2 = mass * mass + out * out + side * side, mt = sqrtf(mt2);
        const float larger = sqrtf(mt2 + along * along) + fabsf(along); /* of E + pz and E - pz */
        const float as_emitted =
            clv_expf(at->rapidity[i]) * (along > 0 ? larger : mt) / (along > 0 ? mt : larger);
        const float shift = clv_expf(rapidities[i]) / (is_boost_invariant ? as_emitted : 1);
        const float forward = mt * (as_emitted * shift), backward = mt / (as_emitted * shift);
        const float ahead = (at->t[i] + at->z[i]) * shift, behind = (at->t[i] - at->z[i]) / shift;
        to->energy[i] = (forward + backward) / 2;
        to->pz[i] = (forward - backward) / 2;
        to->t[i] = (ahead + behind) / 2;
        to->z[i] = (ahead - behind) / 2;
    }
}

/* Appends the accepted hadrons, and lists the resonances among them by their place in `accepted`.
 * Returns their number. */
static size_t append(const clv_decay_table *decays, const clv_trials *trials,
                     const clv_accepted *accepted, const boosted_block *boosted, int32_t sample,
                     clv_particle *restrict particles, size_t resonances[CLV_BLOCK])
{
    size_t count = 0;
    for (size_t j = 0; j < accepted->count; j++) {
        const size_t i = accepted->trials[j];
        const clv_decay_species *species = &decays->species[trials->bands[i]->species];
        particles[j] = (clv_particle){.sample = sample,
                                      .pdg = species->pdg,
                                      .charge = species->charge,
                                      .t = boosted->t[i],
                                      .x = trials->at.x[i],
                                      .y = trials->at.y[i],
                                      .z = boosted->z[i],
                                      .energy = boosted->energy[i],
                                      .px = boosted->px[i],
                                      .py = boosted->py[i],
                                      .pz = boosted->pz[i],
                                      .mass = trials->mass[i],
                                      .weight = accepted->weight[i]};
        resonances[count] = j;
        count += species->channel_count > 0;
    }
    return count;
}

/* Whether a decay at this rapidity can leave anything in the window. */
static bool is_in_reach(const clv_emission_plan *emission, const clv_decay_channel *channel,
                        float rapidity)
{
    return !emission->surface->is_boost_invariant ||
           ((rapidity >= emission->window.low - channel->reach) &
            (rapidity <= emission->window.high + channel->reach));
}

/* Takes no roots: pz = mT sinh y, so pz |pz| / mT^2 rises with y. */
static void keep_window(const clv_emission_plan *emission, clv_particle_list *particles,
                        size_t first)
{
    const clv_range bounds = emission->bounds;
    clv_particle *kept = particles->items + first;
    const clv_particle *end = particles->items + particles->count;
    for (const clv_particle *next = kept; next < end; next++) {
        const clv_particle p = *next;
        const double mt2 = p.mass * p.mass + p.px * p.px + p.py * p.py;
        const double pz2 = (double)p.pz * fabsf(p.pz);
        *kept = p;
        kept += (pz2 >= bounds.low * mt2) & (pz2 <= bounds.high * mt2);
    }
    particles->count = (size_t)(kept - particles->items);
}

CLV_VECTOR_LOOPS void clv_emit(const clv_emission_plan *emission, clv_trials *trials,
                               const clv_accepted *accepted, int32_t sample, clv_decay_queue *queue,
                               clv_particle_list *particles, clv_rng *rng)
{
    const clv_decay_table *decays = emission->decays;
    const clv_decay_channel *channels[CLV_BLOCK];
    if (decays->lightest)
        spread_masses(decays, accepted, trials, channels, rng);
    float rapidities[CLV_BLOCK];
    draw_rapidities(emission, trials, rapidities, rng);
    boosted_block boosted;
    if (emission->surface->is_boost_invariant) /* each call is compiled for its case */
        boost(trials, accepted->direction, rapidities, true, &boosted);
    else
        boost(trials, accepted->direction, rapidities, false, &boosted);

    const size_t first = particles->count;
    particles->count += accepted->count;
    particles->items =
        clv_reserve(particles->items, &particles->capacity, particles->count, sizeof(clv_particle));
    size_t resonances[CLV_BLOCK];
    const size_t count =
        append(decays, trials, accepted, &boosted, sample, particles->items + first, resonances);

    queue->items = clv_reserve(queue->items, &queue->capacity, count, sizeof(clv_pending_decay));
    for (const size_t *j = resonances; j < resonances + count; j++) {
        const size_t i = accepted->trials[*j];
        const clv_decay_species *species = &decays->species[trials->bands[i]->species];
        if (!decays->lightest || !species->is_spread)
            channels[i] = clv_draw_channel(decays, species, trials->mass[i], rng);
        queue->items[queue->count] = (clv_pending_decay){first + *j, channels[i]};
        queue->count += channels[i] && is_in_reach(emission, channels[i], rapidities[i]);
    }
    clv_decay_all(decays, queue, particles, rng);
    if (emission->window.low < emission->window.high)
        keep_window(emission, particles, first);
}
