#include "stream/summaries.h"

typedef struct {
    double error;
} error_row;

static const clv_column analysis_columns[] = {
    CLV_COLUMN(clv_analysis_entry, name, "analysis", "", CLV_REQUIRED),
    CLV_COLUMN(clv_analysis_entry, means, "means", "", CLV_REQUIRED),
    CLV_COLUMN(clv_analysis_entry, errors, "errors", "", CLV_REQUIRED),
    {0}};

static const clv_column summary_columns[] = {
    CLV_COLUMN(clv_summary_head, samples, "samples", "", CLV_REQUIRED), {0}};

static const clv_column mean_columns[] = {CLV_COLUMN(clv_mean, sum, "sum", "", CLV_REQUIRED),
                                          CLV_COLUMN(clv_mean, weight, "weight", "", CLV_REQUIRED),
                                          {0}};

static const clv_column error_columns[] = {CLV_COLUMN(error_row, error, "error", "", CLV_REQUIRED),
                                           {0}};

const clv_schema clv_analyses_schema = {"analyses", sizeof(clv_analysis_entry), analysis_columns};
const clv_schema clv_summary_schema = {"summary", sizeof(clv_summary_head), summary_columns};
const clv_schema clv_means_schema = {"means", sizeof(clv_mean), mean_columns};
const clv_schema clv_errors_schema = {"errors", sizeof(error_row), error_columns};
