#include "analysis/life_table.h"

#include "analysis/solve.h"
#include "base/memory.h"
#include "base/number.h"

#include <gsl/gsl_spline.h>
#include <math.h>

static void integrate(LifeTable *table)
{
    size_t count = table->ages.count;
    double *x = NEW(double, count + 1), *lx = NEW(double, count + 1);
    for (size_t i = 0; i <= count; i++) {
        x[i] = (double)i;
        lx[i] = i < count ? table->rows[i].lx : 0;
    }
    gsl_spline *spline = gsl_spline_alloc(table->curve == CURVE_STRAIGHT || count < 2 ? gsl_interp_linear
                                          : table->curve == CURVE_SPLINE              ? gsl_interp_cspline
                                                                                      : gsl_interp_steffen,
                                          count + 1);
    gsl_spline_init(spline, x, lx, count + 1);
    for (size_t i = 0; i < count; i++)
        table->rows[i].big_lx = table->ages.step * gsl_spline_eval_integ(spline, x[i], x[i + 1], NULL);
    gsl_spline_free(spline);
    free(x);
    free(lx);
}

static void add_survival(LifeTable *table)
{
    integrate(table);
    for (size_t i = 0; i < table->ages.count && table->curve == CURVE_SPLINE; i++) {
        if (table->rows[i].big_lx < 0) {
            table->curve = CURVE_MONOTONE;
            integrate(table);
        }
    }
    LifeRow next = {0};
    for (size_t i = table->ages.count; i-- > 0; next = table->rows[i]) {
        LifeRow *row = &table->rows[i];
        row->deaths = row->nx - next.nx;
        row->dx = row->lx - next.lx;
        row->qx = number_ratio(row->deaths, row->nx);
        row->px = number_ratio(next.nx, row->nx);
        row->big_tx = row->big_lx + next.big_tx;
        row->ex = number_ratio(row->big_tx, row->lx);
        row->leslie_px = number_ratio(next.big_lx, row->big_lx);
    }
}

/* In a table of Fall ages the young enter at 0.5, so time is counted from there. */
static double time_since_birth(Ages ages, size_t i)
{
    return ages_at(ages, i) - (ages.first < ages.step ? ages.first : 0);
}

static double find_r(const LifeTable *table)
{
    double ages[MAX_AGES], log_births[MAX_AGES];
    size_t count = 0;
    for (size_t i = 0; i < table->ages.count; i++) {
        ages[count] = time_since_birth(table->ages, i);
        log_births[count] = log(table->rows[i].lx) + log(table->rows[i].mx);
        count += ages[count] > 0;
    }
    return lotka_r(ages, log_births, count);
}

static void add_stable_columns(LifeTable *table)
{
    double largest = -INFINITY, total = 0, later_births = 0;
    for (size_t i = 0; i < table->ages.count; i++)
        largest = fmax(largest, log(table->rows[i].lx) - table->r * time_since_birth(table->ages, i));
    table->tbar = 0;
    for (size_t i = table->ages.count; i-- > 0;) {
        LifeRow *row = &table->rows[i];
        double x = time_since_birth(table->ages, i), log_share = log(row->lx) - table->r * x,
               births = exp(log_share + log(row->mx));
        later_births += births;
        table->tbar += x * births;
        row->vx = x == 0 ? 1 : row->lx > 0 ? exp(log(later_births) - log_share) : NAN;
        total += row->cx = exp(log_share - largest);
    }
    for (size_t i = 0; i < table->ages.count; i++)
        table->rows[i].cx /= total;
}

static void add_reproduction(LifeTable *table)
{
    double age_at_births = 0;
    table->grr = table->r0 = 0;
    for (size_t i = 0; i < table->ages.count; i++) {
        table->grr += table->rows[i].mx;
        table->r0 += table->rows[i].lxmx;
        age_at_births += time_since_birth(table->ages, i) * table->rows[i].lxmx;
    }
    table->r = find_r(table);
    table->lambda = exp(table->r);
    table->t = fabs(table->r) < 1e-12 ? NAN : log(table->r0) / table->r;
    table->tc = number_ratio(age_at_births, table->r0);
    if (!isnan(table->r))
        add_stable_columns(table);
}

LifeTable life_table_make(Ages ages, const double *nx, double newborn, const double *mx, Curve curve)
{
    while (ages.count > 1 && nx[ages.count - 1] == 0)
        ages.count--;
    LifeTable table = {ages, NEW(LifeRow, ages.count), curve, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    for (size_t i = 0; i < ages.count; i++) {
        double lx = nx[i] / newborn, births = mx ? mx[i] : NAN;
        table.rows[i] = (LifeRow){.nx = nx[i], .lx = lx, .mx = births, .lxmx = lx * births, .vx = NAN, .cx = NAN};
    }
    add_survival(&table);
    if (mx)
        add_reproduction(&table);
    return table;
}

void life_table_free(LifeTable *table)
{
    free(table->rows);
    table->rows = NULL;
}
