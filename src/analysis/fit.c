#include "analysis/fit.h"

#include "base/memory.h"
#include "model/history.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <string.h>

const char *const FIT_NAMES[] = {"initial_size",  "young_survival", "female_survival",
                                 "male_survival", "breeding",       NULL};

/* The search is in the logarithms of the multipliers. So slight a pull toward 0 moves no determined parameter,
 * but keeps an undetermined one from wandering. */
#define PULL 1e-5
#define DIFFERENCE 1e-5

typedef struct {
    Fit *fit;
    const Scenario *scenario;
    FitParameter free[FIT_PARAMETERS];
    size_t free_count;
} Problem;

Fit fit_new(const Scenario *scenario)
{
    Fit fit = {0};
    for (size_t i = 0; i < scenario->plans.count; i++) {
        const YearPlan *plan = scenario->plans.at[i];
        for (Observed what = 0; what < OBSERVED_COUNT; what++)
            if (plan->record.observed[what].count)
                *APPEND(fit.observations, fit.observation_count) = (Observation){
                    plan->year, what, plan->record.observed[what].at[0], plan->record.observed[what].at[1], NAN};
    }
    return fit;
}

static void scale_rates(Numbers *lists, const double *multipliers, bool *capped)
{
    for (Attribute a = PROPORTION_BREEDING; a <= SURVIVAL_MALES; a++) {
        for (size_t k = 0; k < lists[a].count; k++) {
            FitParameter by = a == PROPORTION_BREEDING ? FIT_BREEDING
                              : !k                     ? FIT_YOUNG_SURVIVAL
                              : a == SURVIVAL_FEMALES  ? FIT_FEMALE_SURVIVAL
                                                       : FIT_MALE_SURVIVAL;
            capped[by] |= lists[a].at[k] * multipliers[by] > 1;
            lists[a].at[k] = fmin(1, lists[a].at[k] * multipliers[by]);
        }
    }
}

void fit_apply(Scenario *scenario, const double multipliers[FIT_PARAMETERS], bool capped[FIT_PARAMETERS])
{
    memset(capped, 0, FIT_PARAMETERS * sizeof *capped);
    FOR_EACH_SEX (sex)
        for (size_t k = 0; k < scenario->start[sex].count; k++)
            scenario->start[sex].at[k] =
                fmin(HERD_LIMIT, scenario->start[sex].at[k] * multipliers[FIT_INITIAL_SIZE]);
    scale_rates(scenario->attributes, multipliers, capped);
    for (size_t i = 0; i < scenario->plans.count; i++)
        scale_rates(scenario->plans.at[i]->change.lists, multipliers, capped);
}

/* Leaves the fit's multipliers, model values and chi-square as they are at this point. */
static int find_residuals(const gsl_vector *point, void *parameters, gsl_vector *residuals)
{
    const Problem *problem = parameters;
    Fit *fit = problem->fit;
    for (size_t i = 0; i < problem->free_count; i++) {
        fit->multipliers[problem->free[i]] = exp(fmax(-25, fmin(25, gsl_vector_get(point, i))));
        gsl_vector_set(residuals, fit->observation_count + i, PULL * gsl_vector_get(point, i));
    }
    Scenario trial = scenario_copy(problem->scenario);
    trial.variation.stochastic = false;
    fit_apply(&trial, fit->multipliers, fit->capped);
    History history = {0};
    fit->chi_square = 0;
    for (size_t i = 0; i < fit->observation_count; i++) {
        Observation *seen = &fit->observations[i];
        seen->model =
            year_observable(history_year(&history, history_reach(&history, &trial, seen->year)), seen->what);
        double residual =
            fmax(-1e60, fmin(1e60, ((isnan(seen->model) ? 0 : seen->model) - seen->estimate) / seen->se));
        gsl_vector_set(residuals, i, residual);
        fit->chi_square += residual * residual;
    }
    history_free(&history);
    scenario_free(&trial);
    return GSL_SUCCESS;
}

/* GSL's own differences scale with the parameter, which here starts at 0. */
static int find_slopes(const gsl_vector *point, void *parameters, gsl_matrix *slopes)
{
    gsl_vector *moved = gsl_vector_alloc(point->size), *below = gsl_vector_alloc(slopes->size1);
    for (size_t i = 0; i < point->size; i++) {
        gsl_vector_view column = gsl_matrix_column(slopes, i);
        gsl_vector_memcpy(moved, point);
        gsl_vector_set(moved, i, gsl_vector_get(point, i) + DIFFERENCE);
        find_residuals(moved, parameters, &column.vector);
        gsl_vector_set(moved, i, gsl_vector_get(point, i) - DIFFERENCE);
        find_residuals(moved, parameters, below);
        gsl_vector_sub(&column.vector, below);
        gsl_vector_scale(&column.vector, 0.5 / DIFFERENCE);
    }
    gsl_vector_free(moved);
    gsl_vector_free(below);
    return GSL_SUCCESS;
}

/* A herd that the hunts wipe out, or a rate held at 1, gives no slope to follow, so several starts are tried. */
static void search(Problem *problem, gsl_vector *best)
{
    static const double starts[][2] = {{0, 0}, {1.5, 0}, {-1, -0.15}, {4, -0.05}, {0.5, 0.1}}; /* size, rates */
    Fit *fit = problem->fit;
    gsl_multifit_nlinear_fdf function = {.f = find_residuals,
                                         .df = find_slopes,
                                         .n = fit->observation_count + problem->free_count,
                                         .p = problem->free_count,
                                         .params = problem};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    settings.scale = gsl_multifit_nlinear_scale_levenberg;
    gsl_multifit_nlinear_workspace *workspace =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, function.n, function.p);
    gsl_vector *start = gsl_vector_alloc(function.p);
    double least = INFINITY;
    for (size_t s = 0; s < COUNT_OF(starts) && least > 1e-6; s++) {
        for (size_t i = 0; i < function.p; i++)
            gsl_vector_set(start, i, starts[s][problem->free[i] != FIT_INITIAL_SIZE]);
        int reason;
        gsl_multifit_nlinear_init(start, &function, workspace);
        int status = gsl_multifit_nlinear_driver(300, 1e-10, 1e-12, 0, NULL, NULL, &reason, workspace);
        double misfit = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(workspace)), 2);
        if (misfit < least - 1e-6) {
            least = misfit;
            fit->converged = status != GSL_EMAXITER || reason == GSL_ENOPROG;
            gsl_vector_memcpy(best, gsl_multifit_nlinear_position(workspace));
        }
    }
    gsl_vector_free(start);
    gsl_multifit_nlinear_free(workspace);
}

/* Each singular direction of the slopes either adds to the covariance or, when the misfit is flat along it,
 * marks the parameters that it mixes. */
static void find_covariance(const Problem *problem, gsl_matrix *slopes,
                            double covariance[FIT_PARAMETERS][FIT_PARAMETERS])
{
    size_t count = problem->free_count;
    gsl_matrix *directions = gsl_matrix_alloc(count, count);
    gsl_vector *sizes = gsl_vector_alloc(count), *work = gsl_vector_alloc(count);
    gsl_linalg_SV_decomp(slopes, directions, sizes, work);
    for (size_t d = 0; d < count; d++) {
        double size = gsl_vector_get(sizes, d);
        bool flat = !(size > fmax(100 * PULL, 1e-7 * gsl_vector_get(sizes, 0)));
        problem->fit->determined += !flat;
        for (size_t i = 0; i < count; i++) {
            problem->fit->inseparable[problem->free[i]] |= flat && fabs(gsl_matrix_get(directions, i, d)) > 1e-3;
            for (size_t j = 0; j < count && !flat; j++)
                covariance[i][j] +=
                    gsl_matrix_get(directions, i, d) * gsl_matrix_get(directions, j, d) / (size * size);
        }
    }
    gsl_matrix_free(directions);
    gsl_vector_free(sizes);
    gsl_vector_free(work);
}

void fit_solve(Fit *fit, const Scenario *scenario)
{
    Problem problem = {.fit = fit, .scenario = scenario};
    for (FitParameter p = 0; p < FIT_PARAMETERS; p++) {
        fit->multipliers[p] = 1;
        if (fit->free[p])
            problem.free[problem.free_count++] = p;
    }
    gsl_vector *best = gsl_vector_calloc(problem.free_count),
               *residuals = gsl_vector_alloc(fit->observation_count + problem.free_count);
    gsl_matrix *slopes = gsl_matrix_alloc(residuals->size, best->size);
    double covariance[FIT_PARAMETERS][FIT_PARAMETERS] = {0};
    search(&problem, best);
    find_slopes(best, &problem, slopes);
    find_covariance(&problem, slopes, covariance);
    find_residuals(best, &problem, residuals);
    for (size_t i = 0; i < problem.free_count; i++) {
        FitParameter p = problem.free[i];
        fit->errors[p] = fit->inseparable[p] ? NAN : fit->multipliers[p] * sqrt(covariance[i][i]);
        for (size_t j = 0; j < i; j++) {
            double correlation = covariance[i][j] / sqrt(covariance[i][i] * covariance[j][j]);
            if (!fit->inseparable[p] && !fit->inseparable[problem.free[j]] &&
                fabs(correlation) > fabs(fit->closest_correlation)) {
                fit->closest_correlation = correlation;
                fit->closest[0] = problem.free[j];
                fit->closest[1] = p;
            }
        }
    }
    gsl_vector_free(best);
    gsl_vector_free(residuals);
    gsl_matrix_free(slopes);
}
