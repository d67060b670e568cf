#include "model/season.h"

#include <math.h>

void rates_from_attributes(Rates *rates, const Attributes *attributes, const Scenario *scenario)
{
    size_t first_mothers = breeding_first_class(&scenario->breeding, FEMALES);
    for (size_t k = 0; k < scenario_classes(scenario); k++) {
        FOR_EACH_SEX (sex)
            rates->half_survival[sex][k] = sqrt(attributes->of[survival_of(sex)][k]);
        rates->breeding[k] = k < first_mothers ? 0 : attributes->of[PROPORTION_BREEDING][k];
    }
    rates->clutch_size = attributes->of[CLUTCH_SIZE];
    rates->proportion_male = attributes->of[PROPORTION_MALE];
}

static void survive(double *survivors, const double *animals, const double *survival, size_t count)
{
    for (size_t k = 0; k < count; k++)
        survivors[k] = animals[k] * survival[k];
}

static void add_newborn(Herd *spring, const Rates *rates, double bred)
{
    const double *mothers = spring->count[FEMALES] + 1;
    double daughters = 0, sons = 0;
    for (size_t k = 0; k + 1 < spring->ages; k++) {
        double young = mothers[k] * rates->breeding[k] * rates->clutch_size[k];
        daughters += young * (1 - rates->proportion_male[k]);
        sons += young * rates->proportion_male[k];
    }
    spring->count[FEMALES][0] = daughters * bred;
    spring->count[MALES][0] = sons * bred;
}

void season_spring(Herd *spring, const Herd *fall, const Rates *rates, double bred)
{
    FOR_EACH_SEX (sex)
        survive(spring->count[sex] + 1, fall->count[sex], rates->half_survival[sex], fall->ages);
    add_newborn(spring, rates, bred);
}

void season_fall(Herd *fall, const Herd *spring, const Rates *rates, bool plus_group)
{
    size_t oldest = fall->ages - 1;
    FOR_EACH_SEX (sex) {
        survive(fall->count[sex], spring->count[sex], rates->half_survival[sex], fall->ages);
        if (plus_group) {
            double staying;
            survive(&staying, spring->count[sex] + oldest + 1, rates->half_survival[sex] + oldest, 1);
            fall->count[sex][oldest] += staying;
        }
    }
}
