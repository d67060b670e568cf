/* Passes a document's entries through iniparser, around the gaps in its syntax. */
#ifndef WILDPOP_IO_DICTIONARY_H
#define WILDPOP_IO_DICTIONARY_H

#include "io/document.h"

/* Gives each entry its value. */
bool dictionary_read_values(Document *document);

#endif
