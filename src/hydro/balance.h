/* The conserved quantities of an event, at its start and through its surface. */
#ifndef CLV_HYDRO_BALANCE_H
#define CLV_HYDRO_BALANCE_H

#include "eos/eos.h"
#include "stream/field.h"

/* In the collision frame. For a boost-invariant event, in the local frame and per unit of eta_s. */
typedef struct {
    double momentum[4]; /* E, px, py, pz in GeV */
    double entropy, baryons;
} clv_totals;

/* The 'balance' record. Energy is conserved if initial = corona + emitted + work. */
typedef struct {
    clv_totals initial;
    clv_totals corona;  /* the part of it that starts below freeze-out */
    clv_totals emitted; /* through the surface, without any corona elements */
    double work;        /* GeV, that the hot matter of a boost-invariant event does along eta */
    double regulated;   /* the part of the hot energy, averaged over time, that is regulated */
    double tau_end;
    int64_t steps;
    double updated;    /* the part of all cells and steps that was not skipped */
    int32_t is_closed; /* 1 if a surface was found and encloses everything hot */
    double matched;    /* GeV, the part of the emitted energy that matching has added */

    /* What lay beyond the edge of a dense equation of state. */
    bool is_dense;
    double outside;         /* the part of the hot energy, averaged over time */
    int64_t outside_states; /* the cells at each survey, and the elements of the surface */

    /* `initial` includes the deposits, and `corona` what they leave below freeze-out. */
    bool has_source;
    int64_t deposits;
    double deposited; /* GeV */
    double reheated;  /* GeV, that cold cells held when a deposit made them hot */
    double repaired;  /* GeV, of energy and momentum; see clv_deposition */
} clv_balance;

extern const clv_schema clv_balance_schema;

/* Stores every column, even one that is 0, so that the records of all events make one table. But
 * those of dense matter and of a source are stored only with these. */
void clv_balance_write(clv_writer *writer, const clv_balance *balance);

/* Adds totals of the local frame at eta, boosted to the collision frame. */
void clv_totals_add(clv_totals *totals, const clv_totals *local, double eta);

/* The totals of the cells with e_low <= e < e_high. */
clv_totals clv_field_totals(const clv_field *field, const clv_eos *eos, double e_low,
                            double e_high);

/* Enters the initial state. */
void clv_balance_open(clv_balance *balance, const clv_field *field, const clv_eos *eos,
                      double e_freeze);

/* The energy missing or gained, over the initial energy. */
double clv_energy_mismatch(const clv_balance *balance);

#endif
