#include "report/report.h"

#include "base/memory.h"

#include <math.h>

const char *report_keep(Report *report, const char *text)
{
    strings_add(&report->kept, text ? text : "");
    return report->kept.at[report->kept.count - 1];
}

static Cell number_cell(double number)
{
    return (Cell){.number = isfinite(number) ? number : NAN};
}

void report_number(Report *report, const char *name, const char *label, int decimals, double number)
{
    ReportValue value = {{name, report_keep(report, label), decimals}, number_cell(number)};
    *APPEND(report->values, report->value_count) = value;
}

void report_text(Report *report, const char *name, const char *label, const char *text)
{
    ReportValue value = {{name, label, DECIMALS_TEXT}, {.text = report_keep(report, text)}};
    *APPEND(report->values, report->value_count) = value;
}

void report_note(Report *report, const char *format, ...)
{
    Text note = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&note, format, arguments);
    va_end(arguments);
    strings_add(&report->notes, text_string(&note));
    text_free(&note);
}

Table *report_table(Report *report, const char *name, const char *title, const Column *columns, size_t count)
{
    Table *table = NEW(Table, 1);
    *table = (Table){.name = name, .title = report_keep(report, title)};
    for (size_t i = 0; i < count; i++)
        table_add_column(table, columns[i]);
    report->tables = memory_grow(report->tables, report->table_count, sizeof(Table *));
    report->tables[report->table_count++] = table;
    return table;
}

const Table *report_find_table(const Report *report, const char *name)
{
    for (size_t i = 0; i < report->table_count; i++)
        if (report->tables[i]->audience != FOR_READERS && (!name || string_equal(report->tables[i]->name, name)))
            return report->tables[i];
    return NULL;
}

double report_find_number(const Report *report, const char *name)
{
    for (size_t i = 0; i < report->value_count; i++)
        if (string_equal(report->values[i].column.name, name))
            return report->values[i].cell.number;
    return NAN;
}

void report_free(Report *report)
{
    for (size_t i = 0; i < report->table_count; i++) {
        free(report->tables[i]->columns);
        free(report->tables[i]->cells);
        free(report->tables[i]);
    }
    free(report->tables);
    free(report->values);
    strings_free(&report->notes);
    strings_free(&report->kept);
    messages_free(&report->messages);
    *report = (Report){0};
}

void table_add_column(Table *table, Column column)
{
    *APPEND(table->columns, table->column_count) = column;
}

void table_number(Table *table, double number)
{
    *APPEND(table->cells, table->cell_count) = number_cell(number);
}

void table_numbers(Table *table, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        table_number(table, numbers[i]);
}

void table_text(Table *table, const char *text)
{
    APPEND(table->cells, table->cell_count)->text = text;
}

size_t table_rows(const Table *table)
{
    return table->column_count ? table->cell_count / table->column_count : 0;
}

Cell table_cell(const Table *table, size_t row, size_t column)
{
    return table->cells[row * table->column_count + column];
}

double table_find_number(const Table *table, size_t row, const char *column)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (string_equal(table->columns[i].name, column))
            return table_cell(table, row, i).number;
    return NAN;
}
