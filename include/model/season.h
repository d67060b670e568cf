/* The two half-years. With `luck` the animals are whole and each fate is drawn; with NULL they are expected values.
 */
#ifndef WILDPOP_MODEL_SEASON_H
#define WILDPOP_MODEL_SEASON_H

#include "model/rates.h"

/* Advances a post-hunt Fall through the winter and the birth pulse. */
void season_spring(Herd *spring, const Herd *fall, const Rates *rates, double bred, Stream *luck);
/* Advances Spring through the summer, to the Fall before the hunt. */
void season_fall(Herd *fall, const Herd *spring, const Rates *rates, bool plus_group, Stream *luck);

#endif
