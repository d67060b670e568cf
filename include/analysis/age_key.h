/* An age-length key: the ages of many measured animals, from the few in each length class that were aged. */
#ifndef WILDPOP_ANALYSIS_AGE_KEY_H
#define WILDPOP_ANALYSIS_AGE_KEY_H

#include "analysis/catch_curve.h"

typedef struct {
    size_t classes, ages;
    double *measured; /* by length class, with those that were aged */
    double *aged;     /* class by class, one value an age */
} AgeKey;

double age_key_aged(const AgeKey *key, size_t length_class);
/* Animals in the classes that have an aged one. The others cannot be given an age. */
double age_key_total(const AgeKey *key);
/* The share of one age, with a standard error for both stages of sampling. */
Estimate age_key_proportion(const AgeKey *key, const double *aged_by_class, double total, size_t age);

#endif
