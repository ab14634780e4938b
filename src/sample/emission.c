#include "sample/emission.h"

#include "base/memory.h"

double *clv_emission_lengths(const clv_emission *emission)
{
    const size_t count = emission->decays->hadrons->species_count;
    const double window = emission->window.high - emission->window.low;
    double *lengths = clv_allocate(count, sizeof *lengths);
    for (size_t i = 0; i < count; i++)
        lengths[i] = emission->surface->is_boost_invariant
                         ? window + 2 * emission->decays->species[i].reach
                         : 1;
    return lengths;
}

/* A hadron on its way from the rest frame of its emitter. */
typedef struct {
    const clv_emitter *emitter;
    const clv_decay_species *species;
    const clv_decay_channel *channel; /* null if it is stable */
    double mass, k[CLV_AXES];
    /* On a boost-invariant surface, its own; otherwise its eta minus that of the emitter. */
    float rapidity;
    float weight;
} hadron;

/* Returns whether anything of the hadron can reach the window. */
static bool choose_rapidity(const clv_emission *emission, hadron *h, float uniform)
{
    if (!emission->surface->is_boost_invariant) {
        h->rapidity = (float)emission->surface->deta * (uniform - 0.5F);
        return true;
    }
    const clv_range window = emission->window;
    const double half = (window.high - window.low) / 2;
    const double offset = (half + h->species->reach) * (2 * uniform - 1);
    h->rapidity = (float)(window.low + half + offset);
    return fabs(offset) <= half + (h->channel ? h->channel->reach : 0);
}

/* Masses that are spread without a spectral function keep the kinetic energy of the pole mass, so
 * that they change no yield. */
static hadron hadron_of(const clv_decay_table *decays, const clv_trials *trials,
                        const clv_accepted *accepted, size_t i, clv_rng *rng)
{
    const clv_decay_species *species = &decays->species[trials->bands[i]->species];
    const clv_decay_channel *channel = NULL;
    double mass = trials->mass[i];
    double k = trials->k[i];
    if (decays->lightest && species->is_spread) {
        double spread = 0;
        channel = clv_draw_mass_and_channel(decays, species, INFINITY, &spread, rng);
        mass = spread;
        k = sqrt(trials->kinetic[i] * (trials->kinetic[i] + 2 * mass));
    } else
        channel = clv_draw_channel(decays, species, mass, rng);
    k *= accepted->direction[i];
    return (hadron){.emitter = trials->emitters[i],
                    .species = species,
                    .channel = channel,
                    .mass = mass,
                    .k = {k * trials->n.x[i], k * trials->n.y[i], k * trials->n.z[i]},
                    .weight = accepted->weight[i]};
}

/* A boost outwards and a rotation lead to the frame that moves along the beam with the fluid. The
 * boost along the beam multiplies E + pz and t + z by exp(rapidity), and divides E - pz and t - z.
 */
static clv_particle particle_of(const hadron *h, bool is_boost_invariant, int32_t sample)
{
    const clv_emitter *emitter = h->emitter;
    const double *k = h->k;
    const double u_t = emitter->u_t, gamma = sqrt(1 + u_t * u_t);
    const double at_rest = sqrt(h->mass * h->mass + k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
    const double energy = gamma * at_rest + u_t * k[CLV_OUT];
    const double out = gamma * k[CLV_OUT] + u_t * at_rest;
    const double plus = energy + k[CLV_LONG], minus = energy - k[CLV_LONG];

    const double of_fluid = clv_expf(emitter->rapidity);
    double shift = clv_expf(h->rapidity);
    if (is_boost_invariant)
        shift *= sqrt(minus / plus) / of_fluid;
    const double forward = plus * (shift * of_fluid), backward = minus / (shift * of_fluid);
    const double ahead = ((double)emitter->t + emitter->z) * shift;
    const double behind = ((double)emitter->t - emitter->z) / shift;
    return (clv_particle){.sample = sample,
                          .pdg = h->species->pdg,
                          .charge = h->species->charge,
                          .t = (float)((ahead + behind) / 2),
                          .x = emitter->x,
                          .y = emitter->y,
                          .z = (float)((ahead - behind) / 2),
                          .energy = (float)((forward + backward) / 2),
                          .px = (float)(out * emitter->cos_phi - k[CLV_SIDE] * emitter->sin_phi),
                          .py = (float)(out * emitter->sin_phi + k[CLV_SIDE] * emitter->cos_phi),
                          .pz = (float)((forward - backward) / 2),
                          .mass = (float)h->mass,
                          .weight = h->weight};
}

/* Keeps the order, and takes no roots: pz = mT sinh y, so pz |pz| / mT^2 rises with y. */
static void keep_window(clv_range window, clv_particle_list *particles, size_t first)
{
    const double low = sinh(window.low) * fabs(sinh(window.low));
    const double high = sinh(window.high) * fabs(sinh(window.high));
    size_t kept = first;
    for (size_t i = first; i < particles->count; i++) {
        const clv_particle *p = &particles->items[i];
        const double mt2 = p->mass * p->mass + p->px * p->px + p->py * p->py;
        const double pz2 = (double)p->pz * fabsf(p->pz);
        const bool is_inside = (pz2 >= low * mt2) & (pz2 <= high * mt2);
        memmove(&particles->items[kept], p, sizeof *p);
        kept += is_inside;
    }
    particles->count = kept;
}

void clv_emit(const clv_emission *emission, const clv_trials *trials, const clv_accepted *accepted,
              int32_t sample, clv_decay_queue *queue, clv_particle_list *particles, clv_rng *rng)
{
    float uniforms[CLV_BLOCK];
    clv_fill_uniforms(rng, uniforms);
    hadron hadrons[CLV_BLOCK];
    size_t count = 0;
    for (size_t i = 0; i < accepted->count; i++) {
        hadrons[count] = hadron_of(emission->decays, trials, accepted, accepted->trials[i], rng);
        count += choose_rapidity(emission, &hadrons[count], uniforms[i]);
    }

    const size_t first = particles->count;
    particles->items =
        clv_reserve(particles->items, &particles->capacity, first + count, sizeof(clv_particle));
    queue->items = clv_reserve(queue->items, &queue->capacity, count, sizeof(clv_pending_decay));
    for (size_t i = 0; i < count; i++) {
        particles->items[first + i] =
            particle_of(&hadrons[i], emission->surface->is_boost_invariant, sample);
        queue->items[queue->count] = (clv_pending_decay){first + i, hadrons[i].channel};
        queue->count += hadrons[i].channel != NULL;
    }
    particles->count += count;
    clv_decay_all(emission->decays, queue, particles, rng);
    if (emission->window.low < emission->window.high)
        keep_window(emission->window, particles, first);
}
