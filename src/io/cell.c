#include "io/cell.h"

#include "base/number.h"
#include "base/unicode.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

bool cell_is_missing(const char *cell)
{
    static const char *const words[] = {"",  "na", "n/a", "#n/a", "n.a.",    "nan", "null",
                                        "-", "--", ".",   "?",    "unknown", "unk", NULL};
    return !is_digit(*cell) && string_choice(cell, words) >= 0;
}

bool cell_looks_numeric(const char *cell)
{
    return strpbrk(cell, "0123456789") && !cell[strspn(cell, "0123456789+-.,eE% '")] && !strchr("eE,", *cell) &&
           !string_ends(cell, ",");
}

/* The length of an opening such as 1,200 or 12,345,678, or 0. */
static size_t grouped_length(const char *cell, char mark)
{
    size_t first = strspn(cell, "0123456789"), length = first;
    while (cell[length] == mark && strspn(cell + length + 1, "0123456789") == 3)
        length += 4;
    return first >= 1 && first <= 3 && *cell != '0' && length > first && cell[length] != mark ? length : 0;
}

bool cell_has_decimal_comma(const char *cell)
{
    return strchr(cell, ',') && cell_looks_numeric(cell) && !grouped_length(cell, ',');
}

Phrase cell_word(const char *cell)
{
    Phrase word;
    size_t length = 0;
    for (const unsigned char *c = (const unsigned char *)cell; *c && length + 1 < sizeof word.text; c++)
        if (*c > 0x7F || isalnum(*c))
            word.text[length++] = (char)(*c > 0x7F ? *c : tolower(*c));
    word.text[length] = '\0';
    return word;
}

bool cell_is_total(const char *cell)
{
    static const char *const words[] = {"total", "totals", "grandtotal", "sum", "all", "allages", "Σ", "∑", NULL};
    return !is_digit(*cell) && string_choice(cell_word(cell).text, words) >= 0;
}

bool cell_label(const char *cell, Label *label)
{
    static const char *const units[] = {"", "y", "yr", "yrs", "year", "years", NULL};
    *label = (Label){.says_age = strncasecmp(cell, "age", 3) == 0};
    if (*cell == '<')
        return string_equal(cell_word(cell).text, "1");
    const char *start = cell;
    while (isalpha((unsigned char)*start))
        start++;
    if (start > cell)
        start += strspn(start, " _.");
    char digits[24] = {0};
    size_t length = strspn(start, "0123456789.,");
    if (start - cell > 10 || length >= sizeof digits || grouped_length(start, ','))
        return false;
    for (size_t i = 0; i < length; i++)
        digits[i] = (char)(start[i] == ',' ? '.' : start[i]);
    const char *rest = start + length + strspn(start + length, " ");
    label->plus = *rest == '+';
    if (label->plus || (*rest == '-' && is_digit(rest[1 + strspn(rest + 1, " ")])))
        rest += 1 + strspn(rest + 1, label->plus ? " " : "0123456789., ");
    return number_parse(digits, &label->value) && string_choice(rest, units) >= 0;
}

/* The mark that groups a cell's thousands: 0 for none, and '?' when it could as well mark decimals. */
static char thousands_mark(const Sheet *sheet, const char *cell, CellMeaning meaning)
{
    bool continental = sheet->decimal_commas || sheet->delimiter == ';';
    for (const char *mark = " ',."; *mark; mark++) {
        size_t length = grouped_length(cell, *mark);
        if (!length)
            continue;
        bool certain = length > 7 || cell[length] == (*mark == ',' ? '.' : ',');
        if (certain || *mark == ' ' || *mark == '\'')
            return *mark;
        if (cell[length])
            return 0;
        if (*mark == '.')
            return continental && meaning == CELL_IS_COUNT ? '?' : 0;
        if (continental)
            return meaning == CELL_IS_COUNT ? '?' : 0;
        return meaning == CELL_IS_COUNT || sheet->delimiter == ',' ? ',' : '?';
    }
    return 0;
}

static bool refuse(Sheet *sheet, size_t column, const char *cause)
{
    return sheet_error(sheet, sheet->line,
                       phrase("%s: '%s' %s", unicode_excerpt(sheet->headings.at[column]).text,
                              unicode_excerpt(sheet->row.at[column]).text, cause)
                           .text);
}

bool cell_number(Sheet *sheet, size_t column, CellMeaning meaning, double *number)
{
    const char *cell = sheet->row.at[column];
    *number = NAN;
    if (cell_is_missing(cell))
        return true;
    char plain[400] = {0}, mark = thousands_mark(sheet, cell, meaning);
    if (mark == '?')
        return refuse(sheet, column,
                      "is ambiguous: its mark could group thousands or start decimals; write it as 1200 or 1.2");
    size_t length = 0, end = strlen(cell);
    bool percent = string_ends(cell, "%");
    for (end -= percent; end && cell[end - 1] == ' ';)
        end--;
    for (size_t i = 0; i < end && end < sizeof plain; i++)
        if (cell[i] != mark)
            plain[length++] = (char)(cell[i] == ',' ? '.' : cell[i]);
    percent = meaning == CELL_IS_RATE && (percent || strchr(sheet->headings.at[column], '%'));
    if (!(percent ? number_parse_percent : number_parse)(plain, number))
        return refuse(sheet, column, "is not a number");
    if (*number < 0)
        return refuse(sheet, column, "is negative");
    return *number <= 1e18 || refuse(sheet, column, "is past the limit of 1e18");
}
