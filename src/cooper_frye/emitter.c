#include "cooper_frye/emitter.h"

#include "base/block.h"
#include "base/elementary.h"

#include <math.h>

/* The fluid's velocity and the three axes of its rest frame, as four-vectors in the local frame. */
typedef struct {
    double u[4];
    double axes[CLV_AXES][4];
    double u_t, cos_phi, sin_phi;
    double rapidity; /* the fluid's, minus eta_s */
} tetrad;

static tetrad rest_frame(const clv_fluid *fluid)
{
    double u[4] = {0, fluid->u[CLV_X], fluid->u[CLV_Y], fluid->u[CLV_ETA]};
    const double u_t = sqrt(u[1] * u[1] + u[2] * u[2]);
    const double gamma = sqrt(1 + u_t * u_t);
    u[0] = sqrt(1 + u_t * u_t + u[3] * u[3]);
    const double cosine = u_t > 0 ? u[1] * (1 / u_t) : 1;
    const double sine = u_t > 0 ? u[2] * (1 / u_t) : 0;
    const double ch = u[0] * (1 / gamma);
    const double sh = u[3] * (1 / gamma);
    return (tetrad){.u = {u[0], u[1], u[2], u[3]},
                    .axes = {[CLV_OUT] = {u_t * ch, gamma * cosine, gamma * sine, u_t * sh},
                             [CLV_SIDE] = {0, -sine, cosine, 0},
                             [CLV_LONG] = {sh, 0, 0, ch}},
                    .u_t = u_t,
                    .cos_phi = cosine,
                    .sin_phi = sine,
                    .rapidity = clv_logf((float)(ch + sh))};
}

/* vector.dSigma, where dSigma has lower indices. */
static float flux(const double vector[4], const float dsigma[4])
{
    return (float)(vector[0] * dsigma[0] + vector[1] * dsigma[1] + vector[2] * dsigma[2] +
                   vector[3] * dsigma[3]);
}

typedef struct {
    double x, y, eta;
} spatial;

static double dot(spatial a, spatial b)
{
    return a.x * b.x + a.y * b.y + a.eta * b.eta;
}

static spatial apply(const float pi[CLV_PAIRS], spatial a)
{
    return (spatial){dot((spatial){pi[CLV_XX], pi[CLV_XY], pi[CLV_XETA]}, a),
                     dot((spatial){pi[CLV_XY], pi[CLV_YY], pi[CLV_YETA]}, a),
                     dot((spatial){pi[CLV_XETA], pi[CLV_YETA], pi[CLV_ETAETA]}, a)};
}

/* Projects pi onto the axes of the rest frame. A surface stores only the spatial components of pi.
 * They suffice: since u.pi = 0, we may subtract from each axis the multiple of u that cancels its
 * time component. A trace, which can only be an error of the input, is removed. */
static void project_shear(const clv_element *element, const tetrad *frame, float shear[CLV_PAIRS])
{
    const double *u = frame->u;
    spatial axes[CLV_AXES];
    spatial images[CLV_AXES];
    double trace = 0;
#pragma GCC unroll 3
    for (int a = 0; a < CLV_AXES; a++) {
        const double *axis = frame->axes[a];
        const double share = axis[0] * (1 / u[0]);
        axes[a] = (spatial){axis[1] - share * u[1], axis[2] - share * u[2], axis[3] - share * u[3]};
        images[a] = apply(element->fluid.pi, axes[a]);
        trace += dot(axes[a], images[a]);
    }
    const double temperature = element->temperature;
    const double scale = 0.5 / (temperature * temperature * (element->fluid.e + element->pressure));
    int pair = 0;
#pragma GCC unroll 3
    for (int a = 0; a < CLV_AXES; a++)
#pragma GCC unroll 3
        for (int b = a; b < CLV_AXES; b++)
            shear[pair++] =
                (float)(scale * (dot(axes[a], images[b]) - (a == b ? trace * (1.0 / 3) : 0)));
}

clv_emitter clv_emitter_of(const clv_element *element, bool has_delta_f)
{
    const tetrad frame = rest_frame(&element->fluid);
    const double forward = clv_expf(element->eta);
    clv_emitter emitter = {.t = (float)(element->tau * (forward + 1 / forward) / 2),
                           .x = element->x,
                           .y = element->y,
                           .z = (float)(element->tau * (forward - 1 / forward) / 2),
                           .rapidity = (float)(element->eta + frame.rapidity),
                           .u_t = (float)frame.u_t,
                           .cos_phi = (float)frame.cos_phi,
                           .sin_phi = (float)frame.sin_phi,
                           .volume = flux(frame.u, element->dsigma),
                           .temperature = element->temperature};
#pragma GCC unroll 3
    for (int a = 0; a < CLV_AXES; a++)
        emitter.area[a] = flux(frame.axes[a], element->dsigma);
    if (has_delta_f) {
        project_shear(element, &frame, emitter.shear);
        emitter.bulk = element->fluid.bulk;
    }
    return emitter;
}

/* Both structs hold only floats, so a block of them is an array for each. */
enum { INPUTS = sizeof(clv_element) / sizeof(float) };
enum { OUTPUTS = sizeof(clv_emitter) / sizeof(float) };
typedef union {
    clv_element element;
    float numbers[INPUTS];
} element_numbers;
typedef union {
    clv_emitter emitter;
    float numbers[OUTPUTS];
} emitter_numbers;

static void convert_block(float inputs[restrict INPUTS][CLV_BLOCK], bool has_delta_f,
                          float outputs[restrict OUTPUTS][CLV_BLOCK])
{
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        element_numbers from;
#pragma GCC unroll 32
        for (size_t j = 0; j < INPUTS; j++)
            from.numbers[j] = inputs[j][i];
        const emitter_numbers to = {clv_emitter_of(&from.element, has_delta_f)};
#pragma GCC unroll 32
        for (size_t j = 0; j < OUTPUTS; j++)
            outputs[j][i] = to.numbers[j];
    }
}

CLV_VECTOR_LOOPS
void clv_emitters_of(const clv_element *elements, size_t count, bool has_delta_f,
                     clv_emitter *emitters)
{
    for (size_t first = 0; first < count; first += CLV_BLOCK) {
        float inputs[INPUTS][CLV_BLOCK];
        float outputs[OUTPUTS][CLV_BLOCK];
        for (size_t i = 0; i < CLV_BLOCK; i++) { /* the last element fills up the last block */
            const float *from = (const float *)&elements[first + i < count ? first + i : count - 1];
#pragma GCC unroll 32
            for (size_t j = 0; j < INPUTS; j++)
                inputs[j][i] = from[j];
        }
        if (has_delta_f) /* each call is compiled without a branch in its loop */
            convert_block(inputs, true, outputs);
        else
            convert_block(inputs, false, outputs);
        for (size_t i = 0; i < CLV_BLOCK && first + i < count; i++) {
            float *to = (float *)&emitters[first + i];
#pragma GCC unroll 32
            for (size_t j = 0; j < OUTPUTS; j++)
                to[j] = outputs[j][i];
        }
    }
}
