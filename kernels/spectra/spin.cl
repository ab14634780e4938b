/* The sums over a surface from which src/spectra/spin_terms.c makes the polarization of a fermion.
 */

INLINE real product_with(const real p[4], global const float *a)
{
    return p[0] * a[0] + p[1] * a[1] + p[2] * a[2] + p[3] * a[3];
}

INLINE void add_moments(real sums[CLV_SPIN_SUMS], global const clv_spin_source *group,
                        const real weights[CLV_SPIN_GROUP], int first, int end)
{
    for (int moment = first; moment < end; moment++) {
        real sum = 0.0f;
        UNROLLED
        for (int i = 0; i < CLV_SPIN_GROUP; i++)
            sum += weights[i] * group[i].moments[moment];
        sums[moment] += sum;
    }
}

/* A source adds about exp(log_strength - p.u / T) to the yield. The group is left out if that is
 * below exp(-cutoff) for all its sources. */
INLINE void add_group(real sums[CLV_SPIN_SUMS], global const clv_spin_source *group,
                      const real p[4], real cutoff)
{
    real energies[CLV_SPIN_GROUP], weights[CLV_SPIN_GROUP]; /* p.u / T, and p.dSigma f0 (1 - f0) */
    real least_exponent = cutoff;
    UNROLLED
    for (int i = 0; i < CLV_SPIN_GROUP; i++) {
        energies[i] = product_with(p, group[i].beta);
        least_exponent = smaller(least_exponent, energies[i] - group[i].log_strength);
    }
    if (!in_any_lane(least_exponent < cutoff))
        return;
    UNROLLED
    for (int i = 0; i < CLV_SPIN_GROUP; i++) {
        const real boltzmann = falling_exp(group[i].alpha - energies[i]);
        const real blocking = 1.0f / (1.0f + boltzmann);
        const real yield = product_with(p, group[i].dsigma) * boltzmann * blocking;
        sums[CLV_SPIN_YIELD] += yield;
        weights[i] = yield * blocking;
    }
    add_moments(sums, group, weights, 0, CLV_MOMENTS_OVER_ENERGY);
    UNROLLED
    for (int i = 0; i < CLV_SPIN_GROUP; i++)
        weights[i] /= energies[i];
    add_moments(sums, group, weights, CLV_MOMENTS_OVER_ENERGY, CLV_SPIN_MOMENTS);
}

ALIGNED_STACK void add_sources(global const clv_spin_source *sources, int source_count,
                               global const float *momenta, int stride, global float *totals)
{
    real p[4], sums[CLV_SPIN_SUMS];
    UNROLLED
    for (int mu = 0; mu < 4; mu++)
        p[mu] = load_real(momenta + mu * stride);
    for (int i = 0; i < CLV_SPIN_SUMS; i++)
        sums[i] = 0.0f;
    /* Most sources add less to the yield of the earlier batches than its rounding error. */
    const real yield = fabs(load_real(totals + CLV_SPIN_YIELD * stride));
    const real cutoff = -log(larger(1e-8f * yield, FLT_MIN));
    for (int first = 0; first < source_count; first += CLV_SPIN_GROUP)
        add_group(sums, sources + first, p, cutoff);
    for (int i = 0; i < CLV_SPIN_SUMS; i++)
        store_real(load_real(totals + i * stride) + sums[i], totals + i * stride);
}

/* One work item per `real` of momenta[4][momentum_count]. Adds whole groups of sources to
 * totals[CLV_SPIN_SUMS][momentum_count]. */
kernel void sum_spin_moments(global const clv_spin_source *restrict sources, int source_count,
                             global const float *restrict momenta, int momentum_count,
                             global float *restrict totals)
{
    const int first = get_global_id(0) * WIDTH;
    if (first < momentum_count)
        add_sources(sources, source_count, momenta + first, momentum_count, totals + first);
}
