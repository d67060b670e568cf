/* The age pyramid of a Fall herd. */
#ifndef WILDPOP_REPORT_PYRAMID_H
#define WILDPOP_REPORT_PYRAMID_H

#include "model/herd.h"
#include "report/canvas.h"

/* Ages are pooled when there are more of them than rows. */
void pyramid_draw(Canvas *canvas, const Herd *fall);

#endif
