/* Virtual population analysis: each cohort rebuilt backward from its catches. */
#ifndef WILDPOP_ANALYSIS_VPA_H
#define WILDPOP_ANALYSIS_VPA_H

#include "model/catches.h"

typedef enum { VPA_BARANOV, VPA_POPE, VPA_SUM } VpaMethod;

typedef struct {
    VpaMethod method;
    const double *mortality, *terminal_f; /* one value an age; VPA_SUM uses neither */
} VpaSettings;

typedef struct {
    double *n, *f;    /* laid out as the catches are; n is at the start of the year */
    size_t restarted; /* cohorts whose last catch was zero, begun from an earlier one */
    size_t unseen;    /* cohorts with no catch at all */
} Stock;

Stock vpa(const Catches *catches, VpaSettings settings);
void stock_free(Stock *stock);

#endif
