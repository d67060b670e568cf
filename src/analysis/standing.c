#include "analysis/standing.h"

#include "base/memory.h"
#include "base/number.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { TRIALS = 10000 };

void standing_smooth(Ages ages, const double *counts, double *smoothed)
{
    size_t points = ages.count - 1;
    for (size_t i = 0; i < ages.count; i++)
        smoothed[i] = i ? NAN : counts[0];
    if (points < 3)
        return;
    gsl_matrix *powers = gsl_matrix_alloc(points, 3), *covariance = gsl_matrix_alloc(3, 3);
    for (size_t i = 0; i < points; i++)
        for (size_t power = 0; power < 3; power++)
            gsl_matrix_set(powers, i, power, pow((double)i, (double)power));
    double terms[3], squares;
    gsl_vector_const_view observed = gsl_vector_const_view_array(counts + 1, points);
    gsl_vector_view found = gsl_vector_view_array(terms, 3);
    gsl_multifit_linear_workspace *workspace = gsl_multifit_linear_alloc(points, 3);
    bool fitted = gsl_multifit_linear(powers, &observed.vector, &found.vector, covariance, &squares, workspace) ==
                  GSL_SUCCESS;
    for (size_t i = 0; fitted && i < points; i++) {
        double count = terms[0] + (double)i * (terms[1] + (double)i * terms[2]);
        smoothed[i + 1] = count > 0 ? count : NAN;
    }
    gsl_multifit_linear_free(workspace);
    gsl_matrix_free(powers);
    gsl_matrix_free(covariance);
}

void standing_fitted(const Standing *standing, double *fitted)
{
    for (size_t i = 0; i < standing->ages.count; i++)
        fitted[i] = NAN;
    for (size_t s = 0; s < standing->stratum_count; s++) {
        Span span = standing->strata[s].span;
        double decline = pow(standing->strata[s].phi.value, standing->ages.step);
        for (size_t i = span.first; i < span.end; i++)
            fitted[i] = i > span.first ? fitted[i - 1] * decline : 1;
        double scale = number_sum(standing->nx + span.first, span.end - span.first) /
                       number_sum(fitted + span.first, span.end - span.first);
        for (size_t i = span.first; i < span.end; i++)
            fitted[i] *= scale;
    }
}

/* With `noise`, each decline and each mx is drawn around its estimate. */
static double deviation(const Standing *standing, gsl_rng *noise)
{
    double share = 1, births = 0, decline = NAN;
    size_t s = 0;
    for (size_t i = 0; i < standing->ages.count; i++) {
        if (isnan(decline)) /* outside the strata the counts stand as they are */
            share = standing->nx[i] / standing->nx[0];
        births += share *
                  (standing->mx[i] + (noise && standing->mx_se ? gsl_ran_gaussian(noise, standing->mx_se[i]) : 0));
        if (s < standing->stratum_count && i == standing->strata[s].span.end) {
            decline = NAN;
            s++;
        }
        if (s < standing->stratum_count && i == standing->strata[s].span.first) {
            Estimate phi = standing->strata[s].phi;
            decline = pow(fmax(0, phi.value + (noise ? gsl_ran_gaussian(noise, phi.se) : 0)), standing->ages.step);
        }
        share *= decline;
    }
    return 1 - births;
}

Estimate standing_deviation(const Standing *standing, unsigned long seed)
{
    gsl_rng *noise = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(noise, seed);
    double *trials = NEW(double, TRIALS);
    for (size_t i = 0; i < TRIALS; i++)
        trials[i] = deviation(standing, noise);
    Estimate estimate = {deviation(standing, NULL), gsl_stats_sd(trials, 1, TRIALS)};
    free(trials);
    gsl_rng_free(noise);
    return estimate;
}
