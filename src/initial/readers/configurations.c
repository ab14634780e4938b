/* These files seldom say what they hold. Nearly all put each nucleus's centre of mass at the
 * origin, though, which shows where the positions are and how many make a nucleus. */
#include "initial/readers/configurations.h"

#include "base/memory.h"
#include "initial/readers/nucleon_file.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_LAYOUTS = 5, WIDEST_NUCLEON = 5, MOST_EXTRAS = 4 };

/* Where the positions are among the numbers of a file. */
typedef struct {
    size_t size;     /* nucleons in a nucleus */
    size_t period;   /* numbers for each nucleus */
    size_t first;    /* how many of those come before the first x */
    size_t stride;   /* numbers for each nucleon */
    bool is_usual;   /* some program is known to write it */
    bool is_by_axis; /* all x come first, then all y, then all z; the stride is still 3 */
} layout;

/* Lists the layouts that fit the file's rows and its length, and returns their number. */
static size_t list_layouts(const clv_nucleon_file *file, size_t size, layout *layouts)
{
    const size_t columns = file->columns;
    size_t count = 0;
    for (size_t stride = 3; !file->is_by_axis && stride <= WIDEST_NUCLEON; stride++) {
        const bool fits = columns ? columns == stride || columns == stride * size : stride <= 4;
        if (!fits || file->count % (stride * size) != 0)
            continue;
        layouts[count++] = (layout){size, stride * size, 0, stride, columns || stride == 3, false};
        if (stride > 3) /* a running number or a time may come first */
            layouts[count++] = (layout){size, stride * size, 1, stride, false, false};
    }
    if (size > 1 && columns == 3 * size)
        layouts[count++] = (layout){size, columns, 0, 3, file->is_by_axis, true};
    if (size > 1 && !file->is_by_axis && columns > 3 * size && columns <= 3 * size + MOST_EXTRAS) {
        /* superMC has two weights before its carbon, and four numbers after its helium-3. */
        const size_t extras = columns - 3 * size;
        layouts[count++] = (layout){size, columns, extras, 3, extras == 2, false};
        layouts[count++] = (layout){size, columns, 0, 3, extras == 4, false};
    }
    return count;
}

static clv_nucleon nucleon_at(const clv_nucleon_file *file, const layout *form, size_t nucleus,
                              size_t index)
{
    const double *at = file->numbers + nucleus * form->period + form->first;
    if (form->is_by_axis)
        return (clv_nucleon){at[index], at[form->size + index], at[2 * form->size + index]};
    at += index * form->stride;
    return (clv_nucleon){at[0], at[1], at[2]};
}

static double radius_squared(clv_nucleon at)
{
    return at.x * at.x + at.y * at.y + at.z * at.z;
}

/* The squared distance of a nucleus's centre of mass from the origin. */
static double offset_squared(const clv_nucleon_file *file, const layout *form, size_t nucleus)
{
    clv_nucleon sum = {0};
    for (size_t i = 0; i < form->size; i++) {
        const clv_nucleon at = nucleon_at(file, form, nucleus, i);
        sum = (clv_nucleon){sum.x + at.x, sum.y + at.y, sum.z + at.z};
    }
    return radius_squared(sum) / (double)(form->size * form->size);
}

static bool is_centred(const clv_nucleon_file *file, const layout *form)
{
    const double rounding = 0.01; /* fm */
    for (size_t nucleus = 0; nucleus < file->count / form->period; nucleus++)
        if (offset_squared(file, form, nucleus) > rounding * rounding)
            return false;
    return true;
}

static bool skips_numbers(const layout *form)
{
    return form->period > 3 * form->size;
}

/* Whether the layout skips whole numbers alone, such as spins and isospins. */
static bool skips_labels(const clv_nucleon_file *file, const layout *form)
{
    for (size_t i = 0; i < file->count; i++) {
        const size_t place = i % form->period;
        const bool is_position = place >= form->first &&
                                 place - form->first < form->size * form->stride &&
                                 (place - form->first) % form->stride < 3;
        if (!is_position && file->numbers[i] != round(file->numbers[i]))
            return false;
    }
    return skips_numbers(form);
}

/* Centred nuclei are the strongest evidence for a layout. Next comes that it skips only whole
 * numbers, and last that a known program writes it. The result has size 0 if no layout has any
 * evidence. */
static layout choose_layout(const clv_nucleon_file *file, size_t size)
{
    layout layouts[MOST_LAYOUTS], best = {0};
    int most = 0;
    for (size_t i = 0, count = list_layouts(file, size, layouts); i < count; i++) {
        const layout *form = &layouts[i];
        const int evidence =
            4 * is_centred(file, form) + 2 * skips_labels(file, form) + form->is_usual;
        if (evidence > most) {
            most = evidence;
            best = *form;
        }
    }
    return best;
}

/* The fewest nucleons that make centred nuclei throughout the file, or 0. A single nucleus, or
 * pairs, may be centred merely because the positions were mirrored. */
static size_t centred_size(const clv_nucleon_file *file, size_t fewest_nuclei)
{
    for (size_t size = 2; size <= CLV_MOST_NUCLEONS; size++) {
        layout layouts[MOST_LAYOUTS];
        for (size_t i = 0, count = list_layouts(file, size, layouts); i < count; i++)
            if (file->count / layouts[i].period >= fewest_nuclei && is_centred(file, &layouts[i]))
                return size > 2 ? size : 0;
    }
    return 0;
}

static _Noreturn void refuse_species(const clv_nucleon_file *file, size_t size,
                                     const char *evidence, const clv_expected_nucleus *expected)
{
    const clv_shape *known = clv_shapes;
    while (known->name && (size_t)known->nucleons != size)
        known++;
    /* An unnamed nucleus is given as A, the radius 1.1 A^(1/3) fm, and a skin of 0.5 fm. */
    char species[32];
    if (known->name)
        snprintf(species, sizeof species, "%s", known->name);
    else
        snprintf(species, sizeof species, "%zu,%.2g,0.5", size, 1.1 * cbrt((double)size));
    clv_fail("%s: the file holds nuclei of %zu nucleons, as %s, but the %s has %zu; give --%s %s",
             file->name, size, evidence, expected->option, expected->size, expected->option,
             species);
}

static _Noreturn void refuse_layout(const clv_nucleon_file *file,
                                    const clv_expected_nucleus *expected)
{
    const size_t columns = file->columns ? file->columns : 3;
    if (columns < 3 || columns > WIDEST_NUCLEON)
        clv_fail("%s: rows of %zu columns are no known layout for nuclei of %zu; check the species "
                 "that --%s names, or give x y z for one nucleon on each line",
                 file->name, columns, expected->size, expected->option);
    clv_fail("%s: %zu nucleons do not make whole nuclei of %zu; check the species that --%s names",
             file->name, file->count / columns, expected->size, expected->option);
}

static layout find_layout(const clv_nucleon_file *file, const clv_expected_nucleus *expected)
{
    const layout form = choose_layout(file, expected->size);
    const bool is_sure = form.size && is_centred(file, &form);
    const size_t size = centred_size(file, form.size ? 2 : 1);
    const bool is_stacked = size && size < form.size && file->columns <= WIDEST_NUCLEON;
    if (size && size != expected->size && (!is_sure || is_stacked))
        refuse_species(file, size, "their centres of mass show", expected);
    const double stated = file->stated_size;
    if (!is_sure && stated >= 2 && stated <= CLV_MOST_NUCLEONS && stated != (double)expected->size)
        refuse_species(file, (size_t)stated, "it states", expected);
    if (!form.size)
        refuse_layout(file, expected);
    if (!is_sure && skips_numbers(&form) && !skips_labels(file, &form))
        clv_warn("%s: the first x is taken from column %zu and the next %zu numbers later, and %zu "
                 "numbers of each nucleus are ignored; if that is wrong, keep only x y z",
                 file->name, form.first + 1, form.stride, form.period - 3 * form.size);
    return form;
}

/* Measured rms charge radii [Angeli2013] follow 0.82 A^(1/3) + 0.58 fm to within a third. The
 * allowed factor adds the statistical scatter of a file with few nucleons. */
static void check_radius(const clv_nucleon_file *file, double radius, size_t nucleons,
                         const clv_expected_nucleus *expected)
{
    const double usual = 0.82 * cbrt((double)expected->size) + 0.58;
    const double allowed = 1.35 * exp(1.5 / sqrt((double)nucleons));
    if (expected->size == 1 || (radius < usual * allowed && radius > usual / allowed))
        return;
    clv_fail_or_warn(
        expected->is_default,
        "%s: the rms radius is %.3g fm, but nuclei of %zu nucleons have about %.2g fm; name the "
        "file's species with --%s, and give positions in fm",
        file->name, radius, expected->size, usual, expected->option);
}

/* With independently drawn nucleons, the centre of mass lies about 1/sqrt(A) of the radius from the
 * origin. Over three times that, and over 1 fm, is suspect. */
static void check_centre(const clv_nucleon_file *file, double offset, double radius, size_t size)
{
    if (offset > 1 && offset > 3 * radius / sqrt((double)size))
        clv_warn("%s: the nuclei lie %.2g fm from the origin, which blurs the impact parameter; "
                 "subtract each one's centre of mass",
                 file->name, offset);
}

static clv_configurations take_positions(const clv_nucleon_file *file, const layout *form)
{
    const double farthest = 100; /* fm */
    const size_t count = file->count / form->period, nucleons = count * form->size;
    clv_configurations all = {clv_allocate(nucleons, sizeof(clv_nucleon)), count, 0};
    double sum = 0;
    for (size_t i = 0; i < nucleons; i++) {
        all.nucleons[i] = nucleon_at(file, form, i / form->size, i % form->size);
        if (radius_squared(all.nucleons[i]) > farthest * farthest)
            clv_fail("%s: nucleon %zu of nucleus %zu lies over %g fm from the centre; give "
                     "positions in fm",
                     file->name, i % form->size + 1, i / form->size + 1, farthest);
        sum += radius_squared(all.nucleons[i]);
    }
    all.rms_radius = sqrt(sum / (double)nucleons);
    return all;
}

clv_configurations clv_configurations_read(clv_input *input, const clv_expected_nucleus *expected)
{
    const clv_nucleon_file file = clv_nucleon_file_read(input);
    const layout form = find_layout(&file, expected);
    const clv_configurations all = take_positions(&file, &form);
    double offset2 = 0;
    for (size_t i = 0; i < all.count; i++)
        offset2 += offset_squared(&file, &form, i) / (double)all.count;
    const double radius = sqrt(fmax(all.rms_radius * all.rms_radius - offset2, 0));
    check_radius(&file, radius, all.count * form.size, expected);
    check_centre(&file, sqrt(offset2), radius, form.size);
    if (expected->is_default && file.columns <= WIDEST_NUCLEON && isnan(file.stated_size) &&
        !is_centred(&file, &form))
        clv_warn("%s: taken as nuclei of %zu nucleons, the default; name the file's species with "
                 "--%s",
                 file.name, form.size, expected->option);
    free(file.name);
    free(file.numbers);
    return all;
}
