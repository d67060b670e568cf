/* Finds the known name that a mistyped one was meant to be. */
#ifndef WILDPOP_BASE_SPELLING_H
#define WILDPOP_BASE_SPELLING_H

#include <stddef.h>

typedef struct {
    const char *typed;
    const char *closest; /* NULL until a name is near enough */
    size_t distance;
} Spelling;

void spelling_consider(Spelling *spelling, const char *known);

#endif
