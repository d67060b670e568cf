#include "analysis/vpa.h"

#include "analysis/solve.h"
#include "base/memory.h"
#include "base/number.h"

#include <math.h>

typedef struct {
    double catch_per_survivor, mortality;
} Step;

/* Baranov's catch equation, solved for the number at the start of the year. */
static double number_from_catch(double caught, double f, double mortality)
{
    double z = f + mortality;
    return caught == 0 ? 0 : caught * z / (f * -expm1(-z));
}

static double catch_gap(double f, void *parameters)
{
    const Step *step = parameters;
    double z = f + step->mortality;
    return (z > 0 ? f / z * expm1(z) : 0) / step->catch_per_survivor - 1;
}

static double fishing_mortality(VpaMethod method, double caught, double survivors, double mortality)
{
    Step step = {caught / survivors, mortality};
    if (caught == 0)
        return 0;
    if (method == VPA_POPE)
        return log1p(step.catch_per_survivor * exp(-mortality / 2));
    /* The root lies between a catch taken at the start of the year and one taken at its end. */
    return solve_root((gsl_function){catch_gap, &step}, log1p(step.catch_per_survivor * exp(-mortality)),
                      log1p(step.catch_per_survivor));
}

static void sum_cohort(const Catches *catches, size_t year, size_t age, size_t length, Stock *stock)
{
    double later = 0;
    for (size_t i = length; i-- > 0;) {
        size_t at = catches_index(catches, year + i, age + i);
        stock->f[at] = catches->at[at] == 0 ? 0 : log1p(number_ratio(catches->at[at], later));
        stock->n[at] = later += catches->at[at];
    }
}

static void rebuild_cohort(const Catches *catches, VpaSettings settings, size_t year, size_t age, size_t length,
                           Stock *stock)
{
    size_t stride = catches->ages.count + 1, first = catches_index(catches, year, age), last = length;
    const double *mortality = settings.mortality + age;
    while (last && catches->at[first + (last - 1) * stride] == 0)
        last--;
    stock->unseen += !last;
    stock->restarted += last && last < length;
    if (!last--)
        return;
    size_t at = first + last * stride;
    stock->f[at] = settings.terminal_f[age + last];
    stock->n[at] = number_from_catch(catches->at[at], stock->f[at], mortality[last]);
    if (!isfinite(stock->n[at]))
        return;
    for (size_t i = last + 1; i < length; i++, at += stride)
        stock->n[at + stride] = stock->n[at] * exp(-stock->f[at] - mortality[i - 1]);
    for (size_t i = last; i-- > 0;) {
        at = first + i * stride;
        stock->f[at] = fishing_mortality(settings.method, catches->at[at], stock->n[at + stride], mortality[i]);
        stock->n[at] = stock->n[at + stride] * exp(stock->f[at] + mortality[i]);
    }
}

static void add_plus_group(const Catches *catches, VpaSettings settings, Stock *stock)
{
    size_t plus = catches->ages.count - 1;
    for (size_t year = 0; year < catches->years; year++) {
        size_t at = catches_index(catches, year, plus);
        stock->f[at] = stock->f[at - 1] > 0 ? stock->f[at - 1] : settings.terminal_f[plus - 1];
        stock->n[at] = number_from_catch(catches->at[at], stock->f[at], settings.mortality[plus]);
    }
}

Stock vpa(const Catches *catches, VpaSettings settings)
{
    size_t cells = catches->years * catches->ages.count;
    Stock stock = {NEW(double, cells), NEW(double, cells), 0, 0};
    bool plus_group = catches->plus_group && catches->ages.count > 1 && settings.method != VPA_SUM;
    size_t ages = catches->ages.count - plus_group;
    for (size_t cohort = 0; cohort + 1 < catches->years + ages; cohort++) {
        size_t year = cohort < ages ? 0 : cohort - ages + 1, age = cohort < ages ? cohort : 0,
               length = catches->years - year < ages - age ? catches->years - year : ages - age;
        if (settings.method == VPA_SUM)
            sum_cohort(catches, year, age, length, &stock);
        else
            rebuild_cohort(catches, settings, year, age, length, &stock);
    }
    if (plus_group)
        add_plus_group(catches, settings, &stock);
    return stock;
}

void stock_free(Stock *stock)
{
    free(stock->n);
    free(stock->f);
    *stock = (Stock){0};
}
