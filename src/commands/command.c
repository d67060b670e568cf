#include "commands/command.h"

#include "base/memory.h"

extern const Command RUN_COMMAND, CHECK_COMMAND, EXAMPLES_COMMAND;

const Command *const COMMANDS[] = {&RUN_COMMAND, &CHECK_COMMAND, &EXAMPLES_COMMAND, NULL};

static const char *const FORMATS[] = {"text", "csv", "json", NULL};

static const Option OUTPUT_OPTIONS[] = {
    {"format", NULL, OPTION_CHOICE, "How to print the report", .choices = FORMATS, .scripts_only = true},
    {"table", "NAME", OPTION_TEXT, "The one table to print, or 'values'", .scripts_only = true},
    {"output", "FILE", OPTION_FILE, "Write to a file, safely", .scripts_only = true},
    {0},
};

static const Option SCENARIO_OPTIONS[] = {
    {"set", "SECTION.KEY=VALUE", OPTION_TEXT, "Override a key; an empty value removes it", .repeatable = true,
     .scripts_only = true},
    {0},
};

const Command *command_find(const char *name)
{
    for (const Command *const *command = COMMANDS; *command; command++)
        if (string_equal((*command)->name, name))
            return *command;
    return NULL;
}

const Option *command_option(const Command *command, size_t index)
{
    const Option *lists[] = {command->options, command->input == INPUT_SCENARIO ? SCENARIO_OPTIONS : NULL,
                             OUTPUT_OPTIONS};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Option *option = lists[i]; option && option->name; option++)
            if (index-- == 0)
                return option;
    return NULL;
}

const Option *command_find_option(const Command *command, const char *name)
{
    const Option *option = command_option(command, 0);
    for (size_t i = 1; option && !string_equal(option->name, name); i++)
        option = command_option(command, i);
    return option;
}

const char *command_operands(const Command *command)
{
    return command->input == INPUT_SCENARIO ? "FILE" : "";
}
