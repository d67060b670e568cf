/* A table of years whose headings are keys of a [year] section. */
#ifndef WILDPOP_IO_YEAR_RECORDS_H
#define WILDPOP_IO_YEAR_RECORDS_H

#include "io/sheet.h"
#include "model/scenario.h"

/* Merges the table into the scenario. After a failure the scenario may be half changed. */
bool year_records_merge(Scenario *scenario, const TableSource *source, Messages *messages);

#endif
