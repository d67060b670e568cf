/* What one cell of a data table says. */
#ifndef WILDPOP_IO_CELL_H
#define WILDPOP_IO_CELL_H

#include "io/sheet.h"

typedef enum { CELL_IS_COUNT, CELL_IS_RATE, CELL_IS_MEASURE } CellMeaning;

/* Empty, NA, a dash and the like. */
bool cell_is_missing(const char *cell);
bool cell_looks_numeric(const char *cell);
bool cell_has_decimal_comma(const char *cell);
/* "Total", "Sum" and the like. */
bool cell_is_total(const char *cell);
/* Letters and digits alone, in lower case: "l(x)" is "lx". */
Phrase cell_word(const char *cell);

/* An age or a year in a heading or a cell: 3, 0.5, age3, c1974, 7+, 5-9 or <1. */
typedef struct {
    double value;
    bool plus, says_age;
} Label;
bool cell_label(const char *cell, Label *label);

/* A number of at least 0 from the sheet's row; NAN for a missing one. A failure is reported on the sheet. */
bool cell_number(Sheet *sheet, size_t column, CellMeaning meaning, double *number);

#endif
