#!/bin/sh
# Prints the man page: wildpop.1.in, with each command's own --help in place of the line @COMMANDS@.
set -eu
program=$1
page=$(dirname "$0")/wildpop.1.in

sed '/^@COMMANDS@$/,$d' "$page"
for command in $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\).*/\1/p'); do
    printf '.SS %s\n.nf\n' "$command"
    "$program" "$command" --help | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e 's/^/\\\&/'
    echo .fi
done
sed '1,/^@COMMANDS@$/d' "$page"
