/* The two half-years. */
#ifndef WILDPOP_MODEL_SEASON_H
#define WILDPOP_MODEL_SEASON_H

#include "model/scenario.h"

/* A year's attributes, in the form that the seasons use. */
typedef struct {
    double half_survival[SEX_COUNT][MAX_CLASSES]; /* the square root of a year's survival */
    double breeding[MAX_CLASSES];                 /* 0 below the first breeding age */
    const double *clutch_size, *proportion_male;
} Rates;

void rates_from_attributes(Rates *rates, const Attributes *attributes, const Scenario *scenario);

/* Advances a post-hunt Fall through the winter and the birth pulse. */
void season_spring(Herd *spring, const Herd *fall, const Rates *rates, double bred);
/* Advances Spring through the summer, to the Fall before the hunt. */
void season_fall(Herd *fall, const Herd *spring, const Rates *rates, bool plus_group);

#endif
