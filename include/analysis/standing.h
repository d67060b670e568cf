/* Taylor's analysis of a standing age distribution. Ages run from 0. */
#ifndef WILDPOP_ANALYSIS_STANDING_H
#define WILDPOP_ANALYSIS_STANDING_H

#include "analysis/catch_curve.h"

typedef struct {
    Span span;
    Estimate phi; /* a year's decline in numbers */
} AgeStratum;

typedef struct {
    Ages ages;
    const double *nx, *mx;
    const double *mx_se; /* or NULL */
    AgeStratum *strata;  /* in order */
    size_t stratum_count;
} Standing;

/* A quadratic through the counts of ages 1 and up; NAN where it is not positive, or with under three of them. */
void standing_smooth(Ages ages, const double *counts, double *smoothed);
/* The counts that each stratum's constant decline gives; NAN outside the strata. */
void standing_fitted(const Standing *standing, double *fitted);
/* D, the departure from a stable distribution, with a Monte Carlo standard error. */
Estimate standing_deviation(const Standing *standing, unsigned long seed);

#endif
