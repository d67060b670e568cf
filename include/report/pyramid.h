/* The age pyramid, on a grid of characters. */
#ifndef WILDPOP_REPORT_PYRAMID_H
#define WILDPOP_REPORT_PYRAMID_H

#include "report/chart.h"

/* Ages are pooled when there are more of them than rows. */
void pyramid_draw(Canvas *canvas, const Chart *chart, bool with_scale);

#endif
