#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void *checked(void *block)
{
    if (!block) {
        fputs("wildpop: out of memory\n", stderr);
        abort();
    }
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(count > SIZE_MAX / size ? NULL : realloc(block, (count ? count : 1) * size));
}

void *memory_grow(void *array, size_t count, size_t size)
{
    /* Doubling at each power of two needs no record of the capacity. */
    if (!array || (count & (count - 1)) == 0)
        array = memory_resize(array, 2 * count, size);
    memset((char *)array + count * size, 0, size);
    return array;
}

char *memory_substring(const char *start, size_t length)
{
    char *copy = NEW(char, length + 1);
    memcpy(copy, start, length);
    return copy;
}

char *memory_string(const char *string)
{
    return string ? memory_substring(string, strlen(string)) : NULL;
}

void memory_replace(char **owner, const char *string)
{
    char *copy = memory_string(string);
    free(*owner);
    *owner = copy;
}
