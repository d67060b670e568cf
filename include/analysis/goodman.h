/* Goodman's (1979) estimates from marked animals and from part of a stable age distribution. */
#ifndef WILDPOP_ANALYSIS_GOODMAN_H
#define WILDPOP_ANALYSIS_GOODMAN_H

#include "analysis/catch_curve.h"

typedef struct {
    double marked, recaptured;
} Release;

/* Equation 6: a year's survival, from animals of one age released in the first year and those a year older
 * released in the second. */
Estimate recapture_survival(Release first, Release second);
/* Equation 10: divides each count by survival from the first age. A line through the results has slope -r. */
void counts_over_survivorship(const double *nx, const double *px, size_t count, double *quotients);
/* Equation 13; NAN unless the ratio is below 1. */
double lambda_from_ratio(double survival_over_lambda, double first_breeding, double daughters,
                         double survival_to_breeding);

#endif
