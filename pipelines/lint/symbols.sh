#!/bin/sh
# Usage: symbols.sh ARCHIVE
# Fails if the library could end the process, print, catch a signal, or keep state between calls.
set -eu
nm=$(${CC:-cc} -print-prog-name=nm) # that of a conda compiler is not on the PATH

forbidden='exit _exit _Exit quick_exit atexit __cxa_atexit __assert_fail stdout stderr printf __printf_chk
vprintf puts putchar perror signal __sysv_signal sigaction umask setlocale strtok rand srand'

# What belongs to the process or to a thread, and cannot belong to a handle.
state='current_host user_handler gsl_loan innermost_attempt last_error'

# Constants that hold addresses lie in .data.rel.ro, which is written only by the loader.
symbols=$("$nm" -A --format=sysv "$1")
echo "$symbols" | tr -d ' ' | FORBIDDEN=$forbidden STATE=$state awk -F '|' '
    BEGIN {
        for (i = split(ENVIRON["FORBIDDEN"], names, " "); i > 0; i--) forbidden[names[i]]
        for (i = split(ENVIRON["STATE"], names, " "); i > 0; i--) state[names[i]]
    }
    NF < 7 { next }
    { count = split($1, parts, ":"); object = parts[count - 1]; name = parts[count] }
    # A child of fork must end by _exit, which leaves the process of the caller running.
    name == "_exit" && (object == "process.o" || object == "workspace.o") { next }
    $3 == "U" && (name in forbidden || (name == "abort" && object != "attempt.o")) {
        print object " uses " name ", which only the tools may"; failed = 1
    }
    $7 ~ /^(\.t?(data|bss)|\*COM\*)/ && $7 !~ /^\.data\.rel\.ro/ && !(name in state) {
        print object " keeps the variable " name "; make it const, or put it into a struct of the caller"; failed = 1
    }
    END { exit failed }' >&2
