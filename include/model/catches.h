/* The kill of each age in each of a run of years. */
#ifndef WILDPOP_MODEL_CATCHES_H
#define WILDPOP_MODEL_CATCHES_H

#include "model/ages.h"

#include <stdbool.h>

typedef struct {
    int first_year;
    size_t years;
    Ages ages;
    bool plus_group;
    double *at; /* year by year */
} Catches;

static inline size_t catches_index(const Catches *catches, size_t year, size_t age)
{
    return year * catches->ages.count + age;
}

#endif
