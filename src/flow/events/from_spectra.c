#include "flow/events/from_spectra.h"

#include "base/memory.h"
#include "flow/events/acceptance.h"
#include "stream/spectrum_curve.h"

#include <math.h>
#include <stdlib.h>

/* exp(i n phi) at the nodes of a grid, for n = 1 to CLV_HARMONICS. */
typedef struct {
    size_t count;
    double complex at[CLV_MOST_PHI_NODES][CLV_HARMONICS];
} phase_table;

/* An event while it is read. */
typedef struct {
    const clv_analyses *analyses;
    clv_census *census;
    clv_tally *tallies;
    size_t *species_found; /* for each window */
    size_t species_count;
    bool lacks_species;
    clv_acceptance acceptance;
    phase_table phases; /* of the last species */
} spectra_sums;

static void fill_phases(phase_table *phases, const clv_momentum_grid *grid)
{
    phases->count = (size_t)grid->phi_count;
    for (int32_t node = 0; node < grid->phi_count; node++)
        for (int n = 1; n <= CLV_HARMONICS; n++)
            phases->at[node][n - 1] = cexp(CMPLX(0, n * clv_momentum_grid_phi(grid, node)));
}

static double yield_in(const clv_spectrum_curve *curve, clv_momentum_window window)
{
    double counts[CLV_MOST_PHI_NODES] = {0}, yield = 0;
    clv_spectrum_curve_integrate(curve, &window, counts);
    for (size_t node = 0; node < CLV_MOST_PHI_NODES; node++)
        yield += counts[node];
    return yield;
}

/* The sum of E pT/|p| = sqrt(pT^2 + m^2/cosh^2 eta), in GeV. That changes slowly with eta, so it is
 * taken at the middle of thin slices. */
static double transverse_energy(const clv_spectrum_curve *curve, const clv_spectrum *spectrum,
                                const clv_selection *selection)
{
    enum { PT_NODES = 20 };
    const double thickest_slice = 0.05;
    const clv_range eta = selection->range[CLV_ALONG_ETA], pt = selection->range[CLV_ALONG_PT];
    double pts[PT_NODES], dpts[PT_NODES], sum = 0;
    clv_pt_quadrature(fmin(pt.low, spectrum->grid.pt_max), fmin(pt.high, spectrum->grid.pt_max),
                      PT_NODES, pts, dpts);
    const size_t slices = (size_t)ceil(clv_range_width(eta) / thickest_slice);
    const double deta = clv_range_width(eta) / (double)slices;
    for (size_t slice = 0; slice < slices; slice++) {
        const double middle = eta.low + ((double)slice + 0.5) * deta;
        for (size_t i = 0; i < PT_NODES; i++) {
            const clv_momentum_window point = {
                CLV_PSEUDORAPIDITY, {middle, middle}, {pts[i], pts[i]}};
            sum += hypot(pts[i], spectrum->mass / cosh(middle)) * yield_in(curve, point) * dpts[i] *
                   deta;
        }
    }
    return sum;
}

/* Higher harmonics only remove self-correlations, which smooth spectra do not have. `weights` has
 * one for each value of the spectrum, or is null. */
static void add_bin(const clv_spectrum_curve *curve, const float *weights,
                    const phase_table *phases, const clv_selection *selection, clv_tally *tally,
                    double complex *q)
{
    const bool is_in_y = isfinite(selection->range[CLV_ALONG_Y].high);
    const clv_momentum_window window = {is_in_y ? CLV_RAPIDITY : CLV_PSEUDORAPIDITY,
                                        selection->range[is_in_y ? CLV_ALONG_Y : CLV_ALONG_ETA],
                                        selection->range[CLV_ALONG_PT]};
    double counts[CLV_MOST_PHI_NODES] = {0};
    if (weights)
        clv_spectrum_curve_weigh(curve, &window, weights, counts);
    else
        tally->pt += clv_spectrum_curve_integrate(curve, &window, counts);
    for (size_t node = 0; node < phases->count; node++) {
        tally->count += counts[node];
        q[0] += counts[node];
        for (size_t i = 0; i < CLV_HARMONICS; i++)
            q[i + 1] += counts[node] * phases->at[node][i];
    }
    tally->particles = tally->unsigned_count = tally->count;
}

static void add_window(const clv_spectrum_curve *curve, const float *weights,
                       const phase_table *phases, const clv_window *window, clv_tally *tallies)
{
    for (size_t bin = 0; bin < window->bins.count; bin++) {
        const clv_selection selection = clv_window_bin(window, bin);
        clv_tally *tally = &tallies[window->first_tally + bin];
        clv_tally *first_power =
            window->tuple_size > 0 ? tally + CLV_UNWEIGHTED_VECTORS + 1 : tally;
        if (!clv_selection_is_empty(&selection))
            add_bin(curve, weights, phases, &selection, tally, first_power->q);
    }
}

/* dN/dy at y = 0. */
static double yield_within(const clv_spectrum_curve *curve, clv_range pt)
{
    return yield_in(curve, (clv_momentum_window){CLV_RAPIDITY, {0, 0}, pt});
}

/* Beyond the grid the spectrum is taken to fall as it does over the grid's last GeV. A thermal
 * one grows steeper, so this overestimates the tail somewhat. */
static void count_species(const clv_spectrum_curve *curve, const clv_spectrum *spectrum,
                          clv_census *census)
{
    const double end = spectrum->grid.pt_max;
    const double step = 0.5;     /* GeV */
    const double flattest = 0.9; /* keeps the geometric series of the steps finite */
    const double last = yield_within(curve, (clv_range){end - step, end});
    const double before = yield_within(curve, (clv_range){end - 2 * step, end - step});
    const double ratio = last > 0 && before > 0 ? fmin(last / before, flattest) : 0;
    clv_census_count(census, (clv_species_count){spectrum->pdg, spectrum->charge,
                                                 yield_within(curve, (clv_range){0, end}),
                                                 last * ratio / (1 - ratio)});
    census->head.pt_max = end;
    census->events = 1;
}

static void add_spectrum(spectra_sums *sums, const clv_spectrum *spectrum, const char *place)
{
    clv_spectrum_curve *curve = clv_spectrum_curve_create(spectrum);
    if (sums->phases.count != (size_t)spectrum->grid.phi_count)
        fill_phases(&sums->phases, &spectrum->grid);
    for (size_t i = 0; i < sums->analyses->window_count; i++) {
        const clv_window *window = sums->analyses->windows[i];
        if (window->is_overlap || window->needs_spin ||
            !clv_species_set_has(&window->selection.species, spectrum->pdg, spectrum->charge))
            continue;
        if (window->harmonics > 0 && spectrum->grid.phi_count <= 2 * CLV_HARMONICS)
            clv_fail("%s: %d angles cannot resolve flow up to n = %d; rerun clv-spectra with more "
                     "than %d",
                     place, spectrum->grid.phi_count, CLV_HARMONICS, 2 * CLV_HARMONICS);
        if (window->needs_energy)
            sums->tallies[window->first_tally].et +=
                transverse_energy(curve, spectrum, &window->selection);
        sums->species_found[i]++;
        add_window(curve, NULL, &sums->phases, window, sums->tallies);
    }
    count_species(curve, spectrum, sums->census);
    clv_spectrum_curve_free(curve);
}

static void add_polarized_window(const spectra_sums *sums, const clv_spectrum *spectrum,
                                 const clv_spin_row *rows, const clv_window *window)
{
    const size_t size = clv_momentum_grid_size(&spectrum->grid);
    float *weights = clv_allocate(size, sizeof *weights);
    clv_spectrum_curve *curve = clv_spectrum_curve_create(spectrum);
    add_window(curve, NULL, &sums->phases, window, sums->tallies);
    for (clv_spin_term term = 0; term < CLV_SPIN_TERMS; term++)
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
            for (size_t i = 0; i < size; i++)
                weights[i] = rows[i].polarization[term][axis];
            add_window(curve, weights, &sums->phases, window,
                       sums->tallies + clv_spin_tallies(window->bins.count, term, axis));
        }
    clv_spectrum_curve_free(curve);
    free(weights);
}

static void add_spin(spectra_sums *sums, clv_reader *reader, const clv_record *record)
{
    clv_spectrum spectrum = clv_spectrum_read_header(record);
    clv_spin_row *rows = clv_read_grid_rows(reader, &spectrum, &clv_spins_schema);
    const size_t size = clv_momentum_grid_size(&spectrum.grid);
    spectrum.values = clv_allocate(size, sizeof *spectrum.values);
    for (size_t i = 0; i < size; i++)
        spectrum.values[i] = rows[i].yield;
    fill_phases(&sums->phases, &spectrum.grid);
    for (size_t i = 0; i < sums->analyses->window_count; i++) {
        const clv_window *window = sums->analyses->windows[i];
        if (window->needs_spin &&
            clv_species_set_has(&window->selection.species, spectrum.pdg, spectrum.charge)) {
            sums->species_found[i]++;
            add_polarized_window(sums, &spectrum, rows, window);
        }
    }
    free(spectrum.values);
    free(rows);
}

static void note_limits(spectra_sums *sums, const clv_spectrum *spectrum)
{
    const clv_momentum_grid *grid = &spectrum->grid;
    const double y_max = fmin(sums->acceptance.y.high, grid->y_count > 1 ? grid->y_max : INFINITY);
    sums->acceptance.y = (clv_range){-y_max, y_max};
    sums->acceptance.pt_max = fmin(sums->acceptance.pt_max, grid->pt_max);
    sums->lacks_species |= spectrum->is_selected != 0;
    sums->species_count++;
}

static void check_species(const spectra_sums *sums, size_t index, const char *place)
{
    const clv_window *window = sums->analyses->windows[index];
    const clv_species_set *set = &window->selection.species;
    if (window->needs_spin && (!set->is_list || sums->species_found[index] != set->count))
        clv_fail(
            "%s: the event has the polarization of %zu of the species in --species; list "
            "their PDG codes there, and run clv-spectra --polarization with them in --spin-species",
            place, sums->species_found[index]);
    if (window->is_overlap ||
        (set->is_list ? sums->species_found[index] == set->count : !sums->lacks_species))
        return;
    for (size_t bin = 0; bin < window->bins.count; bin++)
        sums->tallies[window->first_tally + bin].is_covered = false;
    if (window->is_optional)
        return;
    if (set->is_list)
        clv_fail("%s: the spectra hold %zu of the %zu species in the list that starts with %d; "
                 "rerun clv-spectra with them in --species, and --no-decays for resonances",
                 place, sums->species_found[index], set->count, set->pdg[0]);
    clv_fail("%s: the spectra hold only some species, but all %shadrons are needed; list species "
             "in --species and, for flow, --reference-species, or rerun clv-spectra without "
             "--species",
             place, set->is_charged_only ? "charged " : "");
}

static void finish_event(const spectra_sums *sums, const char *place, clv_summary *summary)
{
    if (sums->species_count == 0)
        clv_fail("%s: no 'spectrum' record; the program that wrote it does not follow clv(5)",
                 place);
    clv_mark_covered_bins(sums->analyses, &sums->acceptance, place, sums->tallies);
    for (size_t i = 0; i < sums->analyses->window_count; i++)
        check_species(sums, i, place);
    summary->samples = 0;
    summary->has_errors = false;
    clv_analyses_measure(sums->analyses, sums->tallies, 0, summary->means);
}

bool clv_summarize_spectra(const clv_analyses *analyses, clv_reader *reader, clv_summary *summary,
                           clv_census *census)
{
    spectra_sums sums = {
        .analyses = analyses,
        .census = census,
        .tallies = clv_allocate(analyses->tally_count, sizeof(clv_tally)),
        .species_found = clv_allocate(analyses->window_count, sizeof(size_t)),
        .acceptance = {{-INFINITY, INFINITY}, INFINITY, "rerun clv-spectra on a wider grid"}};
    for (const clv_record *record; (record = clv_reader_next_record(reader));) {
        if (clv_record_is(record, &clv_spin_schema)) {
            add_spin(&sums, reader, record);
            continue;
        }
        if (!clv_record_is(record, &clv_spectrum_schema))
            continue;
        clv_spectrum spectrum = clv_spectrum_read(reader, record);
        note_limits(&sums, &spectrum);
        add_spectrum(&sums, &spectrum, clv_reader_place(reader));
        free(spectrum.values);
    }
    const bool has_succeeded = clv_reader_outcome(reader).status == CLV_EVENT_SUCCEEDED;
    if (has_succeeded)
        finish_event(&sums, clv_reader_place(reader), summary);
    free(sums.tallies);
    free(sums.species_found);
    return has_succeeded;
}
