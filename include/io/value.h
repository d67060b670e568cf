/* A key's value as text, in both directions. */
#ifndef WILDPOP_IO_VALUE_H
#define WILDPOP_IO_VALUE_H

#include "model/keys.h"

/* Where the comment starts in what follows the '=', or its end. */
const char *value_comment(const Key *key, const char *written);

/* Reads a value that has no comment. `scenario` gives the number of classes and categories. */
bool value_read(const Key *key, const char *text, const Scenario *scenario, Value *value, Phrase *problem);

/* The value as a file holds it; the caller frees it. */
char *value_write(const Key *key, Value value);

#endif
