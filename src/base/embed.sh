#!/bin/sh
# Prints C source that holds the given files, so that the tools run from anywhere.
set -eu

echo '#include "base/embedded.h"'
number=0
for file; do
    echo "static const unsigned char file_${number}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    number=$((number + 1))
done

echo 'const clv_embedded_file clv_embedded_files[] = {'
number=0
for file; do
    echo "    {\"$file\", (const char *)file_$number},"
    number=$((number + 1))
done
echo '    {0, 0}};'
