/* UTF-8, the encoding of every string inside the program. */
#ifndef WILDPOP_BASE_UNICODE_H
#define WILDPOP_BASE_UNICODE_H

#include "base/text.h"

#include <stdint.h>

enum { UNICODE_REPLACEMENT = 0xFFFD };

/* Decodes one character and moves past it. A bad byte reads as UNICODE_REPLACEMENT. */
uint32_t unicode_next(const char **cursor);
void unicode_add(Text *text, uint32_t character);
bool unicode_valid(const char *string);
/* Characters that would command a terminal or reorder its text. */
bool unicode_is_control(uint32_t character);
/* Spaces of any kind, and the invisible marks that stand in for them. */
bool unicode_is_space(uint32_t character);
int unicode_character_width(uint32_t character);
int unicode_width(const char *string);
/* A copy that is safe to print: each control character becomes a space or '?'. */
char *unicode_printable(const char *string);
/* A copy with a word processor's spaces, dashes, quotes and ellipses made plain. */
char *unicode_plain(const char *string);
/* Breaks text into lines of at most `width` columns, at spaces where it can. */
Strings unicode_wrap(const char *string, int width);
/* The start of a user's text, short enough to quote in a message. */
Phrase unicode_excerpt(const char *string);
bool unicode_locale(void);

#endif
