#include "stream/gradients.h"

#define BETA_COLUMN(mu, nu, name)                                                                  \
    CLV_COLUMN(clv_gradients, beta[mu][nu], name, "1/(GeV fm)", CLV_REQUIRED)
#define BETA_COLUMNS(mu, along)                                                                    \
    BETA_COLUMN(mu, 0, along "_betatau"), BETA_COLUMN(mu, 1, along "_betax"),                      \
        BETA_COLUMN(mu, 2, along "_betay"), BETA_COLUMN(mu, 3, along "_betaeta")

static const clv_column columns[] = {
    BETA_COLUMNS(0, "dtau"),
    BETA_COLUMNS(1, "dx"),
    BETA_COLUMNS(2, "dy"),
    BETA_COLUMNS(3, "deta"),
    CLV_COLUMN(clv_gradients, alpha[0], "dtau_alpha", "1/fm", CLV_OPTIONAL),
    CLV_COLUMN(clv_gradients, alpha[1], "dx_alpha", "1/fm", CLV_OPTIONAL),
    CLV_COLUMN(clv_gradients, alpha[2], "dy_alpha", "1/fm", CLV_OPTIONAL),
    CLV_COLUMN(clv_gradients, alpha[3], "deta_alpha", "1/fm", CLV_OPTIONAL),
    {0}};

const clv_schema clv_gradients_schema = {"gradients", sizeof(clv_gradients), columns};
