/* HepMC3's text [Buckley2021] for Rivet: two beams meet in one vertex, from which all hadrons come.
 */
#include "formats/particles/lists.h"

#include "base/hash.h"
#include "base/memory.h"
#include "base/version.h"
#include "formats/row.h"
#include "stream/frame.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS_FINAL = 1, STATUS_BEAM = 4 };
enum { BEAMS = 2, VERTEX = -1 }; /* particles count from 1, and vertices down from -1 */
enum { K_LONG = 130, K_SHORT = 310, K_ZERO = 311 };

static const double millibarns_per_fm2 = 10;

/* Where V0A ends, the detector by which ALICE triggers and ranks events. */
static const double forward_rapidity = 5.1;

typedef struct {
    clv_beams given, beams; /* by the user; of the current segment */
    int64_t segments;
    int64_t first_samples; /* of the first event */
    clv_sampling window;   /* of the last event that has one */
    bool has_unknown_beams, has_mixed_beams, has_doubtful_energy;
    bool has_resonances, has_many_samples;
} hepmc3_writer;

static bool is_known(const clv_beams *beams)
{
    return beams->projectile.nucleons > 0 && beams->target.nucleons > 0 && beams->sqrt_s > 0;
}

static bool are_alike(const clv_beams *a, const clv_beams *b)
{
    return clv_beam_pdg(a->projectile) == clv_beam_pdg(b->projectile) &&
           clv_beam_pdg(a->target) == clv_beam_pdg(b->target) && a->sqrt_s == b->sqrt_s;
}

static clv_beams choose_beams(const clv_beams *given, const clv_context *context)
{
    clv_beams beams = clv_beams_of(context);
    if (given->projectile.nucleons > 0) {
        beams.projectile = given->projectile;
        beams.target = given->target;
    }
    if (given->sqrt_s > 0) {
        beams.sqrt_s = given->sqrt_s;
        beams.is_energy_doubtful = false;
    }
    return beams;
}

/* Those of clv-sample --no-decays, unless they came back from an afterburner. */
static bool keeps_resonances(const clv_context *context)
{
    clv_settings stage = clv_record_settings(clv_context_require(context, &clv_stage_schema));
    const char *no_decays = clv_settings_get(&stage, "no-decays");
    const bool keeps = no_decays && strcmp(no_decays, "true") == 0;
    clv_settings_free(&stage);
    return keeps;
}

static void begin_segment(void *state, const clv_context *context)
{
    hepmc3_writer *self = state;
    const clv_beams beams = choose_beams(&self->given, context);
    self->has_mixed_beams |= self->segments++ > 0 && !are_alike(&beams, &self->beams);
    self->has_unknown_beams |= !is_known(&beams);
    self->has_doubtful_energy |= beams.is_energy_doubtful;
    self->has_resonances |= keeps_resonances(context);
    self->beams = beams;
}

/* Readers need a version, and take "Default" for the nominal weight. */
static void write_header(clv_output *output, const clv_event_label *sampling)
{
    (void)sampling;
    clv_output_print(output,
                     "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\nW Default\n"
                     "T clv\\|%s\\|viscous hydrodynamics\n",
                     clv_version);
}

/* A stream has only the sum, which is what analyses use. It is shared as the nucleons are, which is
 * exact for a proton. */
static int32_t projectile_participants(const clv_beams *beams, int32_t all)
{
    const double own = beams->projectile.nucleons, other = beams->target.nucleons;
    if (all < 2)
        return all;
    const double share = own > 0 && other > 0 ? own / (own + other) : 0.5;
    return (int32_t)fmin(fmax(round(share * all), 1), all - 1);
}

/* The layout "v0" of GenHeavyIon, in which -1 is unknown, as it is in a stream. */
static void write_heavy_ion(clv_output *output, const clv_beams *beams, const clv_event *event)
{
    const int32_t in_projectile = projectile_participants(beams, event->participants);
    const int32_t in_target = in_projectile < 0 ? CLV_UNKNOWN : event->participants - in_projectile;
    const double cross_section =
        beams->cross_section > 0 ? millibarns_per_fm2 * beams->cross_section : CLV_UNKNOWN;
    /* Ncoll_hard, Npart_proj, Npart_targ, Ncoll, 2 counts of spectators and 3 of collisions */
    clv_output_print(output, "A 0 GenHeavyIon v0 -1 %d %d -1 -1 -1 -1 -1 -1", in_projectile,
                     in_target);
    /* impact_parameter, event_plane_angle, eccentricity, sigma_inel_NN, centrality */
    clv_output_print(output, " %.10g %d -1 %.10g %.10g", event->b,
                     beams->is_b_along_x ? 0 : CLV_UNKNOWN, cross_section, event->centrality);
    /* 4 counts of spectators, and the lengths of the lists of angles and of eccentricities */
    clv_output_print(output, " -1 -1 -1 -1 0 0\n");
}

/* Rivet wants the momentum of the whole nucleus. The frame is that in which a pair of nucleons is
 * at rest. */
static void write_beam(clv_output *output, int id, clv_beam beam, double sqrt_s, double direction)
{
    const double mass = clv_beam_mass(beam), energy = fmax(beam.nucleons * sqrt_s / 2, mass);
    clv_output_print(output, "P %d 0 %d 0 0 %.16g %.16g %.10g %d\n", id, clv_beam_pdg(beam),
                     direction * sqrt(energy * energy - mass * mass), energy, mass, STATUS_BEAM);
}

/* Experiments see a K0 or its antiparticle as K_S or K_L, each half of the time, and Rivet counts
 * only those. The hash of the momentum decides, so that a kaon is the same in every file. */
static int32_t observed_code(const clv_particle *particle)
{
    if (llabs(particle->pdg) != K_ZERO)
        return particle->pdg;
    const float momentum[] = {particle->px, particle->py, particle->pz};
    const int well_mixed_bit = 32;
    return clv_hash(CLV_HASH_START, momentum, sizeof momentum) >> well_mixed_bit & 1 ? K_SHORT
                                                                                     : K_LONG;
}

static void write_hadron(clv_output *output, int64_t id, const clv_particle *particle)
{
    clv_row row = {.output = output};
    clv_row_text(&row, "P");
    clv_row_integer(&row, id);
    clv_row_integer(&row, VERTEX);
    clv_row_integer(&row, observed_code(particle));
    clv_row_float(&row, particle->px);
    clv_row_float(&row, particle->py);
    clv_row_float(&row, particle->pz);
    clv_row_double(&row, clv_printed_energy(particle));
    clv_row_float(&row, particle->mass);
    clv_row_integer(&row, STATUS_FINAL);
    clv_row_end(&row);
}

/* Each event of the stream counts the same, however many samples it has. */
static double weigh_sample(hepmc3_writer *self, const clv_sampling *sampling)
{
    if (self->first_samples == 0)
        self->first_samples = sampling->samples;
    self->has_many_samples |= sampling->samples > 1;
    if (sampling->y_low != sampling->y_high)
        self->window = *sampling;
    return (double)self->first_samples / (double)sampling->samples;
}

static void write_list(clv_output *output, const clv_list_origin *origin,
                       const clv_particle_list *list)
{
    hepmc3_writer *self = origin->state;
    const clv_beams *beams = &self->beams;
    clv_output_print(output, "E %" PRId64 " 1 %zu\nU GEV MM\nW %.16g\n", origin->index,
                     BEAMS + list->count, weigh_sample(self, &origin->label.sampling));
    write_heavy_ion(output, beams, &origin->label.event);
    clv_output_print(output, "A 0 clv_event %" PRId64 "\n", origin->label.event.number);
    write_beam(output, 1, beams->projectile, beams->sqrt_s, 1);
    write_beam(output, 2, beams->target, beams->sqrt_s, -1);
    clv_output_print(output, "V %d 0 [1,2]\n", VERTEX);
    for (size_t i = 0; i < list->count; i++)
        write_hadron(output, (int64_t)(BEAMS + 1 + i), &list->items[i]);
}

static void report_beams(const hepmc3_writer *self)
{
    const clv_beams *beams = &self->beams;
    if (self->has_unknown_beams)
        clv_warn("the stream does not say which nuclei collided or at what energy, so Rivet will "
                 "refuse the events; give --beams and --sqrt-s, as in --beams Pb,Pb --sqrt-s 2760");
    else if (self->has_mixed_beams)
        clv_warn("the events differ in their beams, and Rivet stops where those change; convert "
                 "each collision system by itself");
    else if (self->has_doubtful_energy)
        clv_warn("the beams have the %g GeV of clv-init's --system, but its --cross-section is not "
                 "that system's; give --sqrt-s",
                 beams->sqrt_s);
    else if (self->segments > 0 && !is_known(&self->given))
        clv_note("the beams are A = %d and %d at %g GeV per pair of nucleons, by the settings of "
                 "clv-init; --beams and --sqrt-s override them",
                 beams->projectile.nucleons, beams->target.nucleons, beams->sqrt_s);
}

static void report_hadrons(const hepmc3_writer *self)
{
    const clv_sampling *window = &self->window;
    if (self->has_resonances)
        clv_warn("the resonances have not decayed, and Rivet will count them as final particles; "
                 "sample without --no-decays");
    const double low = window->y_low + window->y_margin, high = window->y_high - window->y_margin;
    if (window->y_low != window->y_high && fmin(-low, high) < forward_rapidity)
        clv_warn("the hadrons are complete only from y = %g to %g, so the forward detectors of "
                 "Rivet's triggers and centralities miss some or all; sample with --y -6:6",
                 low, high);
    if (self->has_many_samples)
        clv_note("Rivet takes the samples of one event for independent events, so its errors lack "
                 "part of the fluctuations between events");
}

static void finish(void *state, clv_output *output)
{
    clv_output_print(output, "HepMC::Asciiv3-END_EVENT_LISTING\n\n");
    report_beams(state);
    report_hadrons(state);
    free(state);
}

clv_sink *clv_export_hepmc3(const clv_export *output_options)
{
    hepmc3_writer *self = clv_allocate(1, sizeof *self);
    self->given = output_options->beams;
    const clv_list_layout layout = {.has_labels = true,
                                    .write_header = write_header,
                                    .write_list = write_list,
                                    .state = self,
                                    .begin_segment = begin_segment,
                                    .finish = finish};
    return clv_list_sink(output_options, &layout);
}
