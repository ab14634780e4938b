/* libclv: (3+1)D viscous hydrodynamics for heavy-ion collisions, for programs in C and C++.
 * clv-library(7) is the manual. Build with `pkg-config --cflags --libs clv`.
 *
 * Units are GeV and fm. Settings, tables, columns and variables are chosen by name, so that later
 * releases can add more without changing this interface. A list of names ends with NULL.
 *
 * A call that fails returns NULL or -1, and clv_last_error says why. Every handle can still be
 * freed, and freeing NULL does nothing. Use each handle from one thread at a time. */
#ifndef CLV_H
#define CLV_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct clv_matter clv_matter;       /* an equation of state, with its table of hadrons */
typedef struct clv_data clv_data;           /* one event of a stream, with all its tables */
typedef struct clv_instream clv_instream;   /* a stream that is being read */
typedef struct clv_outstream clv_outstream; /* a stream that is being written */
typedef struct clv_hydro clv_hydro;         /* the evolution of one event */

/* The version of the library that is running, as the tools print it. */
const char *clv_library_version(void);

/* The cause and the remedy of this thread's last failure, valid until its next one. */
const char *clv_last_error(void);

/* The library prints nothing. Set a handler to see its warnings, which say when a result may be
 * wrong. One handler serves the whole process, so set it before threads start. It must return. */
enum { CLV_WARNING = 0, CLV_NOTE = 1, CLV_PROGRESS = 2 };
typedef void clv_message_handler(int kind, const char *message, void *context);
void clv_set_message_handler(clv_message_handler *handler, void *context);

/* ---- The equation of state ---- */

/* `eos` and `hadrons` are what clv-init takes as --eos and --hadrons; NULL is the default. */
clv_matter *clv_matter_create(const char *eos, const char *hadrons);

/* The matter that an event's stream carries. */
clv_matter *clv_matter_of(const clv_data *data);

/* Finds the state in which the variable `given` ("e", "T" or "s") has this value, and fills one
 * of `values` for each of `names`: "e", "P", "T", "s", "cs2", "nB", "mu_b", "mu_s" or "mu_q". The
 * state has no net baryons. Returns 0. */
int clv_matter_lookup(const clv_matter *matter, const char *given, double value,
                      const char *const *names, double *values);

/* The same with net baryons: by "e" and "nB", or, much more slowly, by "T" and "mu_b". A state
 * beyond the table of the equation of state is a failure. */
int clv_matter_lookup_dense(const clv_matter *matter, const char *given, double value,
                            const char *baryon_given, double baryon_value, const char *const *names,
                            double *values);

void clv_matter_free(clv_matter *matter);

/* ---- Events, whose tables and columns are those of clv(5) ---- */

/* An event with the number 0 and no content. `kind` is "field", "surface" or "particles". */
clv_data *clv_data_create(const char *kind, const clv_matter *matter);

/* Gives a field its time and its cells, which are centred on the origin. In the columns of the
 * table "field", x runs fastest, then y, then eta. neta = 1 is boost-invariant. Returns 0. */
int clv_data_set_grid(clv_data *data, double tau, int nx, int ny, int neta, double dx, double dy,
                      double deta);

/* The number of rows in a table, such as "surface"; 0 if the event has no such table. */
size_t clv_data_rows(const clv_data *data, const char *table);

/* These copy a whole column of numbers, whatever its stored type, and return 0. `rows` is the
 * length of `values` and must be that of the table; the first column that is set decides it. */
int clv_data_get(const clv_data *data, const char *table, const char *column, double *values,
                 size_t rows);
int clv_data_set(clv_data *data, const char *table, const char *column, const double *values,
                 size_t rows);

/* A setting, such as "eta-over-s" or ".kind", of the last stage that has it, or NULL. */
const char *clv_data_setting(const clv_data *data, const char *name);

/* Why the event has failed and holds no result, or NULL if it has succeeded. */
const char *clv_data_failure(const clv_data *data);

void clv_data_free(clv_data *data);

/* ---- Streams. The path "-" is standard input or output. ---- */

clv_instream *clv_instream_open(const char *path);

/* Returns 1 and the next event, which the caller frees, or 0 at the end of a whole stream. */
int clv_instream_read(clv_instream *stream, clv_data **data);

void clv_instream_free(clv_instream *stream);

clv_outstream *clv_outstream_open(const char *path);

/* Both return 0. A file appears under its name only when it is finished. */
int clv_outstream_write(clv_outstream *stream, const clv_data *data);
int clv_outstream_finish(clv_outstream *stream);

/* Removes what was written of a file that is not finished. */
void clv_outstream_free(clv_outstream *stream);

/* ---- Hydrodynamics ---- */

/* Starts from the event's last field, and keeps no pointer to the event. `settings` are options of
 * clv-hydro, as in {"eta-over-s=0.08", "corona", NULL}, or NULL for its defaults. */
clv_hydro *clv_hydro_start(const clv_data *initial, const char *const *settings);

/* Makes one time step, shortened if it would pass `tau_limit`, which may be INFINITY. Returns 1,
 * or 0 without a step if the limit is reached or the evolution is over. */
int clv_hydro_step(clv_hydro *hydro, double tau_limit);

double clv_hydro_tau(const clv_hydro *hydro);

/* 1 once all matter has frozen out, "tau-end" is reached or the event has failed; 0 before. */
int clv_hydro_is_over(const clv_hydro *hydro);

/* Fills one of `values` for each of `names` with the fluid at a point at the current time: "T",
 * "P" or any other variable of clv_matter_lookup, any column of a field, "utau", or "ut" and "uz"
 * in the collision frame. Returns 1, or 0 and the values of a vacuum at rest if the point lies off
 * the grid. Matter far below freeze-out is not evolved and also gives 0, unless "full-grid" is set.
 */
int clv_hydro_fluid(clv_hydro *hydro, double x, double y, double eta, const char *const *names,
                    double *values);

/* Deposits `momentum`, which is E, px, py, pz in the collision frame, and net baryons at a point at
 * the current time. They enter the fluid with the next step, spread as the settings say. */
int clv_hydro_deposit(clv_hydro *hydro, double x, double y, double eta, const double *momentum,
                      double baryons);

/* Once the evolution is over: the event that clv-hydro would write, with its table "surface". */
clv_data *clv_hydro_result(const clv_hydro *hydro);

void clv_hydro_free(clv_hydro *hydro);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
