/* Survival from the way counts fall off with age. Each estimate is of yearly survival over lambda. */
#ifndef WILDPOP_ANALYSIS_CATCH_CURVE_H
#define WILDPOP_ANALYSIS_CATCH_CURVE_H

#include "model/ages.h"

/* A straight line through ln(count) on age. Whatever the points are too few to give is NAN. */
typedef struct {
    size_t points;
    double mean_x, mean_y, sum_xx, sum_yy, sum_xy; /* the sums are about the means */
    double explained, unexplained;                 /* sums of squares */
    double slope, intercept, slope_se, f;
    double margin; /* half the slope's 95% interval */
} LogLine;

/* Counts that are 0 or NAN once `added` is added are left out. */
LogLine log_line_fit(Ages ages, const double *counts, double added);
double log_line_at(const LogLine *line, double age);

typedef struct {
    double value, se;
} Estimate;

/* Chapman and Robson (1960), for a sample that runs to the oldest age. */
Estimate chapman_robson(Ages ages, const double *counts);
/* Their form for a sample cut off at both ends. */
Estimate chapman_robson_truncated(Ages ages, const double *counts);

#endif
