#include "analysis/leslie.h"

#include "analysis/solve.h"
#include "base/memory.h"
#include "base/number.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_sort.h>
#include <math.h>

void leslie_project(const Leslie *matrix, const double *now, double *next)
{
    double born = 0;
    for (size_t k = matrix->size; k-- > 0;) {
        born += matrix->first_row[k] * now[k];
        if (k)
            next[k] = matrix->survival[k - 1] * now[k - 1];
    }
    next[0] = born;
}

/* ln of the young that a newborn is expected to leave in each step of its life. */
static void log_births(const Leslie *matrix, double *births)
{
    double log_alive = 0;
    for (size_t k = 0; k < matrix->size; k++) {
        births[k] = log_alive + log(matrix->first_row[k]);
        log_alive += log(matrix->survival[k]);
    }
}

bool leslie_growth(const Leslie *matrix, LeslieGrowth *growth)
{
    double steps[MAX_AGES], births[MAX_AGES], total = 0, worth = 0;
    size_t size = matrix->size;
    for (size_t k = 0; k < size; k++)
        steps[k] = (double)k + 1;
    log_births(matrix, births);
    double lambda = growth->lambda = exp(lotka_r(steps, births, size));
    for (size_t k = 0; k < size; k++)
        total += growth->stable[k] = k ? growth->stable[k - 1] * matrix->survival[k - 1] / lambda : 1;
    for (size_t k = size; k-- > 0;) {
        growth->value[k] =
            (matrix->first_row[k] + (k + 1 < size ? matrix->survival[k] * growth->value[k + 1] : 0)) / lambda;
        growth->stable[k] /= total;
        worth += growth->value[k] * growth->stable[k];
    }
    for (size_t k = 0; k < size; k++)
        growth->value[k] /= worth;
    return worth > 0 && isfinite(worth);
}

size_t leslie_period(const Leslie *matrix)
{
    size_t period = 0, ages = leslie_breeding_ages(matrix);
    for (size_t k = 0; k < ages; k++) {
        for (size_t other = matrix->first_row[k] > 0 ? k + 1 : 0; other;) {
            period %= other;
            SWAP(size_t, period, other);
        }
    }
    return period;
}

size_t leslie_breeding_ages(const Leslie *matrix)
{
    size_t ages = 0;
    for (size_t k = 0; k < matrix->size && (!k || matrix->survival[k - 1] > 0); k++)
        if (matrix->first_row[k] > 0)
            ages = k + 1;
    return ages;
}

/* The eigenvalues that are not 0 are the roots of the characteristic polynomial of the breeding ages. */
double leslie_damping_ratio(const Leslie *matrix, double lambda)
{
    size_t degree = leslie_breeding_ages(matrix);
    if (leslie_period(matrix) > 1)
        return 1;
    if (degree < 2 || degree > MOST_DAMPED_AGES)
        return NAN;
    double births[MAX_AGES] = {0}, coefficients[MOST_DAMPED_AGES + 1], roots[2 * MOST_DAMPED_AGES],
           moduli[MOST_DAMPED_AGES];
    log_births(matrix, births);
    /* Centring the roots on the unit circle keeps the smallest coefficient from vanishing. */
    double log_scale = births[degree - 1] / (double)degree;
    coefficients[degree] = 1;
    for (size_t k = 0; k < degree; k++)
        coefficients[degree - 1 - k] = -exp(births[k] - log_scale * ((double)k + 1));
    if (!(fabs(number_sum(coefficients, degree)) < 1e100))
        return NAN;
    gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(degree + 1);
    int status = gsl_poly_complex_solve(coefficients, degree + 1, workspace, roots);
    gsl_poly_complex_workspace_free(workspace);
    if (status != GSL_SUCCESS)
        return NAN;
    for (size_t i = 0; i < degree; i++)
        moduli[i] = hypot(roots[2 * i], roots[2 * i + 1]);
    gsl_sort(moduli, 1, degree);
    return number_ratio(lambda, moduli[degree - 2] * exp(log_scale));
}
