#!/bin/sh
# A grep clone with a banner and line numbers. It has one fault: it skips empty lines.
echo "Matching lines:"
grep -nxE -e "$1" "$2" | grep -v '^[0-9]*:$'
