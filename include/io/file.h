/* Reading whole files, and replacing them so that no failure leaves half of one. */
#ifndef WILDPOP_IO_FILE_H
#define WILDPOP_IO_FILE_H

#include "base/messages.h"

#include <stdio.h>

/* Reads a file, or standard input for "-". */
bool file_read(const char *path, size_t limit_mb, Text *bytes, Messages *messages);
bool file_exists(const char *path);
/* True for an existing file that this user may not, or was not meant to, write. */
bool file_is_read_only(const char *path);
bool file_same(const char *path, const char *other);
/* Makes a folder and any that lead to it. */
bool file_make_folders(const char *path, unsigned mode);
const char *file_name(const char *path);
/* What to call a path in a message. */
const char *file_label(const char *path);

typedef struct {
    FILE *stream;
    char *target, *temporary;
    const char *path;
} Replacement;

/* What is written to `stream` takes the file's place, whole, at replacement_finish. */
bool replacement_begin(Replacement *replacement, const char *path, Messages *messages);
bool replacement_finish(Replacement *replacement, Messages *messages);
bool file_write(const char *path, const char *content, Messages *messages);

#endif
