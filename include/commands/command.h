/* The table of commands, which feeds argument parsing, --help and the analysis menu. */
#ifndef WILDPOP_COMMANDS_COMMAND_H
#define WILDPOP_COMMANDS_COMMAND_H

#include "io/scenario_file.h"
#include "model/keys.h"
#include "report/report.h"

#define WILDPOP_VERSION "1.0.0"

typedef enum { OPTION_FLAG, OPTION_NUMBER, OPTION_CHOICE, OPTION_TEXT, OPTION_FILE } OptionKind;

typedef struct {
    const char *name;        /* without the dashes; NULL ends a list */
    const char *placeholder; /* NULL for a flag or a choice */
    OptionKind kind;
    const char *help;
    const Range *range;         /* of a number */
    const char *const *choices; /* NULL-ended; the first is the default */
    const char *fallback;
    bool required, repeatable;
    bool scripts_only; /* left out of the interface's form */
} Option;

typedef enum { INPUT_NONE, INPUT_SCENARIO } InputKind;

typedef struct Request Request;

typedef struct {
    const char *name, *summary;
    InputKind input;
    const Option *options;
    const char *example; /* the arguments after the command's name */
    /* Errors and warnings go into the report's messages. */
    bool (*run)(const Request *request, Report *report);
} Command;

/* NULL-ended. */
extern const Command *const COMMANDS[];

const Command *command_find(const char *name);
/* Every option that the command takes: its own, its input's, then those of output. NULL past the last. */
const Option *command_option(const Command *command, size_t index);
const Option *command_find_option(const Command *command, const char *name);
/* What the command's operands are called in its usage line. */
const char *command_operands(const Command *command);

#endif
