#include "analysis/goodman.h"

#include "base/number.h"

#include <math.h>

Estimate recapture_survival(Release first, Release second)
{
    double survival = number_ratio(first.recaptured * second.marked, second.recaptured * first.marked);
    /* Each release's recaptures are binomial. */
    double relative_variance = 1 / first.recaptured - 1 / first.marked + 1 / second.recaptured - 1 / second.marked;
    return (Estimate){survival, survival > 0 ? survival * sqrt(relative_variance) : NAN};
}

void counts_over_survivorship(const double *nx, const double *px, size_t count, double *quotients)
{
    double survivorship = 1;
    for (size_t i = 0; i < count; i++) {
        quotients[i] = number_ratio(nx[i], survivorship);
        survivorship *= px[i];
    }
}

double lambda_from_ratio(double survival_over_lambda, double first_breeding, double daughters,
                         double survival_to_breeding)
{
    return survival_over_lambda < 1
               ? pow(daughters * survival_to_breeding / (1 - survival_over_lambda), 1 / first_breeding)
               : NAN;
}
