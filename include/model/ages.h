/* Evenly spaced ages, in years. */
#ifndef WILDPOP_MODEL_AGES_H
#define WILDPOP_MODEL_AGES_H

#include <stddef.h>

enum { MAX_AGES = 1000 };

typedef struct {
    double first, step;
    size_t count;
} Ages;

/* Positions `first` up to but not including `end`. */
typedef struct {
    size_t first, end;
} Span;

static inline double ages_at(Ages ages, size_t index)
{
    return ages.first + ages.step * (double)index;
}

static inline Ages ages_within(Ages ages, Span span)
{
    return (Ages){ages_at(ages, span.first), ages.step, span.end - span.first};
}

#endif
