/* One event, from its initial field to its surface. */
#ifndef CLV_HYDRO_EVOLUTION_H
#define CLV_HYDRO_EVOLUTION_H

#include "hydro/balance.h"
#include "hydro/regrid.h"
#include "hydro/surface_finder.h"
#include "hydro/time_integrals.h"

typedef struct {
    clv_run run;
    clv_thermo freeze_out;
    clv_solver *solver;
    clv_surveyor surveyor;
    clv_finder *finder; /* null without a surface */
    clv_survey survey;  /* the last one */
    double survey_tau;
    clv_time_integrals integrals;
    double updated_steps;      /* the steps so far, each weighted with its share of active blocks */
    double regulated_at_start; /* the part of the hot energy whose initial stresses were cut */
    clv_cell_rule cell_rule;   /* if the grid's cells are free */
    bool lacks_room;           /* for the finer cells that the rule asked for */
    /* Hot matter at an edge of the grid makes the event fail, unless the run has no surface. */
    bool starts_at_edge, has_touched_edge;
    bool has_cut_dtau; /* on chosen cells, which no check of the field could foresee */
    bool is_over;
    clv_deposits waiting;   /* the latest first */
    int64_t early_deposits; /* the number that were due before the start */
    bool starts_hot;

    clv_surface surface;
    clv_balance balance; /* complete once the event is over */
    char *failure;       /* where, when and what to change; null unless the event failed */
} clv_evolution;

/* Sets the field's stresses as clv_solver_create does. The field is not needed afterwards. */
clv_evolution *clv_evolution_start(clv_kernels *kernels, const clv_model *model, const clv_run *run,
                                   clv_field *field);

/* Makes one step, shortened if it would pass `stop`. */
void clv_evolution_step(clv_evolution *evolution, double stop);

/* Queues a deposit for the next steps. */
void clv_evolution_deposit(clv_evolution *evolution, clv_deposit deposit);

/* Copies the current state into the field, resized if need be. False if the event has failed. */
bool clv_evolution_download(clv_evolution *evolution, clv_field *field);

void clv_evolution_free(clv_evolution *evolution);

#endif
