/* Errors and warnings, collected for whoever shows them. */
#ifndef WILDPOP_BASE_MESSAGES_H
#define WILDPOP_BASE_MESSAGES_H

#include "base/text.h"

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    size_t line;  /* of the file that it is about, or 0 */
    size_t order; /* of arrival */
    char *text;
} Message;

typedef struct {
    Message *at;
    size_t count, errors;
} Messages;

/* The text is made safe to print. */
void messages_add(Messages *messages, Severity severity, size_t line, const char *text);
void messages_add_error(Messages *messages, const char *format, ...) PRINTF_LIKE(2);

static inline bool messages_failure(void)
{
    return false;
}

/* Always false, so that a failing function can end with it; a macro, so that the analyser sees as much. */
#define messages_error(...) (messages_add_error(__VA_ARGS__), messages_failure())
void messages_warn(Messages *messages, const char *format, ...) PRINTF_LIKE(2);
/* Puts the messages from `first` on in the order of their lines. */
void messages_sort(Messages *messages, size_t first);
/* All the messages of one severity, a line each. */
char *messages_join(const Messages *messages, Severity severity);
void messages_free(Messages *messages);

#endif
