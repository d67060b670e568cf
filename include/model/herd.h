/* Animals by sex and age at one moment. */
#ifndef WILDPOP_MODEL_HERD_H
#define WILDPOP_MODEL_HERD_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { FEMALES, MALES, SEX_COUNT } Sex;

#define FOR_EACH_SEX(sex) for (Sex sex = FEMALES; (sex) < SEX_COUNT; (sex)++)

enum { MAX_CLASSES = 200 };

/* A Fall herd has one count a class; a Spring herd has one more, for the newborn. The counts are borrowed. */
typedef struct {
    size_t ages;
    double *count[SEX_COUNT];
} Herd;

const char *sex_name(Sex sex);
double herd_sex_total(const Herd *herd, Sex sex);
double herd_total(const Herd *herd);
/* Animals of one sex in classes `first` and up. */
double herd_from_class(const Herd *herd, Sex sex, size_t first);
void herd_copy(Herd *copy, const Herd *herd);
void herd_round(Herd *herd);

/* The ratios of a field survey in Fall, which counts animals of 1.5 and older as females and males. */
double herd_males_per_100_females(const Herd *fall);
double herd_young_per_100_females(const Herd *fall);

static inline double fall_age(size_t age_class)
{
    return (double)age_class + 0.5;
}

#endif
