/* The expanded life table of Conley (1990, chapters 3 and 6). */
#ifndef WILDPOP_ANALYSIS_LIFE_TABLE_H
#define WILDPOP_ANALYSIS_LIFE_TABLE_H

#include "model/ages.h"

typedef struct {
    double nx, deaths, lx, dx, qx, px, big_lx, big_tx, ex, leslie_px, mx, lxmx, vx, cx;
} LifeRow;

/* How lx is taken to run between ages. */
typedef enum { CURVE_STRAIGHT, CURVE_SPLINE, CURVE_MONOTONE } Curve;

typedef struct {
    Ages ages; /* without any closing ages that have no survivors */
    LifeRow *rows;
    Curve curve;
    double grr, r0, lambda, r, t, tc, tbar;
} LifeTable;

/* lx is nx over `newborn`, which is more than 0. `mx` may be NULL. A spline that dips below zero gives way to
 * a monotone curve. */
LifeTable life_table_make(Ages ages, const double *nx, double newborn, const double *mx, Curve curve);
void life_table_free(LifeTable *table);

#endif
