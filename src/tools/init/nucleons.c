#include "tools/init/nucleons.h"

#include "initial/readers/configurations.h"
#include "tools/init/collision.h"
#include "tools/init/warnings.h"

#include <math.h>

static double nucleon_width, constituent_width, constituent_radius, minimum_distance;
static int64_t constituents;
static bool unfolds_skin;
static const char *position_files[CLV_SIDES];

const clv_option init_nucleon_options[] = {
    {"nucleon-width", "FM", "Gaussian width w of a nucleon", "0.5", .real = &nucleon_width,
     .limits = {0.1, 2}},
    {"constituents", "M", "Gaussians in a nucleon (default 1)", .integer = &constituents,
     .limits = {1, CLV_MOST_CONSTITUENTS}},
    {"constituent-width", "FM", "their width v (default: that of the nucleon)",
     .real = &constituent_width, .limits = {0.1, 2}},
    {"constituent-radius", "FM",
     "draw them with this width and do not recentre them, in place of --nucleon-width",
     .real = &constituent_radius, .limits = {0, 2}},
    {"nucleon-min-dist", "FM", "minimum distance between the nucleons of a nucleus", "0",
     .real = &minimum_distance, .limits = {0, 1.7}},
    {"unfold-skin", NULL, "thin the nuclear skin to make up for the nucleon width",
     .flag = &unfolds_skin},
    {"projectile-file", "FILE", "draw the projectile's nucleon positions from FILE",
     .text = &position_files[CLV_PROJECTILE]},
    {"target-file", "FILE", "the same for the target", .text = &position_files[CLV_TARGET]},
    {0}};

/* The radius is the parameter of [Moreland2020], and the nucleon's width that of TRENTo 2.0. The
 * one that the user gave wins over a default of the other. */
static bool takes_radius(const init_setup *setup)
{
    clv_arguments *arguments = setup->arguments;
    clv_arguments_exclude(arguments, "nucleon-width", "constituent-radius");
    const bool has_radius =
        !isnan(constituent_radius) && !clv_arguments_has(arguments, "nucleon-width");
    clv_settings_remove(&arguments->effective, has_radius ? "nucleon-width" : "constituent-radius");
    return has_radius;
}

clv_nucleon_structure init_nucleon_structure(const init_setup *setup)
{
    const size_t count = constituents ? (size_t)constituents : 1;
    if (takes_radius(setup)) {
        if (isnan(constituent_width))
            clv_fail_usage("--constituent-radius needs --constituent-width; give both");
        nucleon_width = hypot(constituent_radius, constituent_width);
        return (clv_nucleon_structure){count, constituent_width, constituent_radius, false};
    }
    const double width = isnan(constituent_width) ? nucleon_width : constituent_width;
    if (width > nucleon_width)
        clv_fail_usage("constituents of width %g fm do not fit into a nucleon of width %g fm; "
                       "lower --constituent-width, or raise --nucleon-width",
                       width, nucleon_width);
    if (count == 1 && width != nucleon_width)
        clv_fail_usage("a single constituent is the nucleon, so its width is %g fm and not %g; "
                       "give --constituents, or the same --constituent-width",
                       nucleon_width, width);
    return clv_nucleon_of_width(nucleon_width, count, width);
}

static clv_nucleus *read_nucleus(const init_setup *setup, const clv_shape *shape, clv_side side)
{
    const char *option = init_side_names[side];
    const clv_expected_nucleus expected = {(size_t)shape->nucleons, option,
                                           !clv_arguments_has(setup->arguments, option)};
    return clv_nucleus_from_configurations(
        shape, clv_configurations_read(clv_input_open(position_files[side]), &expected));
}

static clv_nucleus *create_nucleus(const init_setup *setup, clv_shape shape, clv_side side)
{
    const char *option = init_side_names[side];
    const double skin = shape.skin;
    if (unfolds_skin)
        shape = clv_shape_unfolded(&shape, nucleon_width);
    if (position_files[side])
        return read_nucleus(setup, &shape, side);
    if (skin > 0 && shape.skin <= CLV_THINNEST_SKIN)
        clv_warn("--unfold-skin cannot make up for nucleons of width %g fm, so the %s's skin stays "
                 "thicker than %g fm; lower --nucleon-width",
                 nucleon_width, option, skin);
    if (shape.nucleons > 2 && !clv_shape_has_density(&shape))
        clv_fail_usage("--%s %s has no built-in density; give its configurations, such as "
                       "superMC's he3_plaintext.dat or IP-Glasma's He3.bin.in, with --%s-file",
                       option, shape.name, option);
    clv_nucleus *nucleus = clv_nucleus_create(&shape, minimum_distance);
    const double crowding = clv_nucleus_crowding(nucleus);
    const double noticeable_crowding = 0.01;
    if (crowding > noticeable_crowding)
        clv_warn("%.0f %% of the %s's nucleons find no room and stay closer than "
                 "--nucleon-min-dist %g; lower it",
                 100 * crowding, option, minimum_distance);
    return nucleus;
}

static void warn_of_unused_options(const init_setup *setup, const clv_shape shapes[CLV_SIDES])
{
    bool draws_nucleons = false, has_skin = false;
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++) {
        draws_nucleons |= !position_files[side] && shapes[side].nucleons > 1;
        has_skin |= !position_files[side] && clv_shape_has_density(&shapes[side]);
    }
    if (!has_skin)
        init_warn_of_no_effect(
            setup,
            (const char *[]){"unfold-skin", draws_nucleons ? NULL : "nucleon-min-dist", NULL},
            "neither nucleus is drawn from a Woods-Saxon density");
}

void init_create_nuclei(const init_setup *setup, const clv_shape shapes[CLV_SIDES],
                        clv_nucleus *nuclei[CLV_SIDES])
{
    if (position_files[CLV_PROJECTILE] && position_files[CLV_TARGET] &&
        (minimum_distance > 0 || unfolds_skin))
        clv_fail_usage("--nucleon-min-dist and --unfold-skin do not move nucleons that come from "
                       "files; leave them out");
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        nuclei[side] = create_nucleus(setup, shapes[side], side);
    warn_of_unused_options(setup, shapes);
    const bool is_round = constituents < 2 || !(constituent_width < nucleon_width);
    if (is_round && (shapes[CLV_PROJECTILE].nucleons == 1 || shapes[CLV_TARGET].nucleons == 1))
        clv_warn("nucleons are round and have no substructure, so a proton gives too little "
                 "eccentricity; give --constituents and --constituent-width");
}
