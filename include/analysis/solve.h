/* Roots and least values of functions of one number. */
#ifndef WILDPOP_ANALYSIS_SOLVE_H
#define WILDPOP_ANALYSIS_SOLVE_H

#include <stddef.h>

#include <gsl/gsl_math.h>

/* The function must change sign between `low` and `high`, or be 0 at one of them. */
double solve_root(gsl_function function, double low, double high);
/* Where a function with one dip between `low` and `high` is least. */
double solve_least(gsl_function function, double low, double high);

/* The r at which the sum of exp(log_births - r * age) is 1. Ages are positive; a term of no births is
 * -INFINITY. NAN when there are no births at all. */
double lotka_r(const double *ages, const double *log_births, size_t count);

#endif
