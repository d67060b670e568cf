#include "model/herd.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

const char *sex_name(Sex sex)
{
    return sex == FEMALES ? "females" : "males";
}

double herd_from_class(const Herd *herd, Sex sex, size_t first)
{
    return first < herd->ages ? number_sum(herd->count[sex] + first, herd->ages - first) : 0;
}

double herd_sex_total(const Herd *herd, Sex sex)
{
    return herd_from_class(herd, sex, 0);
}

double herd_total(const Herd *herd)
{
    return herd_sex_total(herd, FEMALES) + herd_sex_total(herd, MALES);
}

void herd_copy(Herd *copy, const Herd *herd)
{
    FOR_EACH_SEX (sex)
        memcpy(copy->count[sex], herd->count[sex], herd->ages * sizeof(double));
}

void herd_round(Herd *herd)
{
    FOR_EACH_SEX (sex)
        for (size_t k = 0; k < herd->ages; k++)
            herd->count[sex][k] = round(herd->count[sex][k]);
}

double herd_males_per_100_females(const Herd *fall)
{
    return number_ratio(100 * herd_from_class(fall, MALES, 1), herd_from_class(fall, FEMALES, 1));
}

double herd_young_per_100_females(const Herd *fall)
{
    return number_ratio(100 * (fall->count[FEMALES][0] + fall->count[MALES][0]), herd_from_class(fall, FEMALES, 1));
}
