#include "stream/event.h"

static const clv_column event_columns[] = {
    CLV_COLUMN(clv_event, number, "event", "", CLV_REQUIRED),
    CLV_COLUMN(clv_event, b, "b", "fm", CLV_REQUIRED),
    CLV_COLUMN(clv_event, participants, "npart", "", CLV_REQUIRED),
    CLV_COLUMN(clv_event, centrality, "centrality", "%", CLV_REQUIRED),
    CLV_COLUMN(clv_event, boost_invariant, "boost_invariant", "", CLV_REQUIRED),
    CLV_COLUMN(clv_event, fingerprint, "fingerprint", "", CLV_OPTIONAL),
    {0}};

static const clv_column outcome_columns[] = {
    CLV_COLUMN(clv_outcome, status, "status", "", CLV_REQUIRED),
    CLV_COLUMN(clv_outcome, reason, "reason", "", CLV_REQUIRED),
    {0}};

const clv_schema clv_event_schema = {"event", sizeof(clv_event), event_columns};
const clv_schema clv_outcome_schema = {"outcome", sizeof(clv_outcome), outcome_columns};

clv_event clv_event_numbered(int64_t number)
{
    return (clv_event){
        .number = number, .b = CLV_UNKNOWN, .participants = CLV_UNKNOWN, .centrality = CLV_UNKNOWN};
}

int64_t clv_event_key(const clv_event *event)
{
    return (int64_t)((uint64_t)event->number + (uint64_t)event->fingerprint);
}
