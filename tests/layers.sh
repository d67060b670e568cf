#!/bin/sh
# Includes point one way: tui, commands, then io, report and analysis, then model, then base.
status=0
forbid() {
    if grep -rnE "#include [\"<]($2)" "src/$1" "include/$1" 2>/dev/null | grep .; then
        echo "$1 may not include that" >&2
        status=1
    fi
}
screen='tui/|n?curses|panel'
forbid base "$screen|commands/|io/|report/|analysis/|model/"
forbid model "$screen|commands/|io/|report/|analysis/|stdio"
forbid analysis "$screen|commands/|io/|report/|stdio"
forbid report "$screen|commands/|io/|analysis/"
forbid io "$screen|commands/|report/|analysis/"
forbid commands "$screen"
exit $status
