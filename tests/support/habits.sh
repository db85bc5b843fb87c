#!/bin/sh
# Usage: habits.sh HABIT ARGUMENT... GNU grep, called and answering as students' programs do.
habit=$1
shift
finds() { printf '%s\n' "$2" | grep -Eq -e "$1"; }

case $habit in
  no-double-dash) grep -E "$1" "$2" ;;
  regular-file) [ -f "$2" ] && [ ! -L "$2" ] && echo junk >junk.txt && grep -E -e "$1" "$2" ;;
  argument) case $2 in -*) exit 2 ;; esac; if finds "$1" "$2"; then echo match; else echo no match; fi ;;
  first-line) head -n 1 | grep -Eq -e "$2" ;;
  keeps-newline) tr '\n' '#' | grep -Eqx -e "$1" ;;
  no-final-newline) [ -n "$(tail -c 1 "$2")" ] || exit 3; grep -E -e "$1" "$2" ;;
  dollar-is-empty) sed 's/^$/???/; s/^\$$//' | grep -En -e "$1" ;;
  banner) printf 'a\n+--+\nResults\n'; grep -E --color=always -e "$1"; printf 'Total: 3\nb\n' ;;
  blank-after) grep -E -e "$1" | sed 's/$/\r/'; echo ;;
  remark) grep -E -e "$1" || echo 'No matches found.'; exit 7 ;;
  numbers) grep -En -e "$1" | sed 's/^\([0-9]*\):/input, line \1: /' ;;
  squeezes) grep -E -e "$1" | tr -s ' ' | sed 's/^ //' ;;
  typed) pattern=$(dd bs=9999 count=1 2>/dev/null); dd bs=9999 count=1 2>/dev/null | grep -Eq -e "$pattern" ;;
  textbook) case $1 in *ab*|*\|*) exit 2 ;; esac; grep -E -e "$(echo "$1" | tr -d . | tr + '|')" ;;
  menu)
    printf '1) pattern 2) test\n> '
    while read -r choice || true; do
      case $choice in
        1) IFS= read -r pattern ;;
        2) IFS= read -r subject; if finds "$pattern" "$subject"; then echo 'Result: matched'; else echo 'Result: not matched'; fi ;;
        *) echo 'Try again' ;;
      esac
    done ;;

  # These have a fault.
  error-on-stdout) case $1 in *+*) echo 'Error: bad pattern' ;; *) grep -E -e "$1" ;; esac ;;
  traceback) case $1 in *+*) echo 'Traceback (most recent call last):' >&2; exit 1 ;; *) grep -E -e "$1" ;; esac ;;
  segv) case $1 in *+*) kill -SEGV $$ ;; *) grep -E -e "$1" ;; esac ;;
  hang) case $1 in *+*) sleep 600 ;; *) grep -E -e "$1" ;; esac ;;
  flood) case $1 in *+*) yes | tr -d '\n' ;; *) grep -E -e "$1" ;; esac ;;
  skips-first-character) cut -c 2- | grep -En -e "$1" ;;
  crashes-when-short) IFS= read -r line; [ ${#line} -ge ${#1} ] || exit 3; [ ${#1} = 1 ] && finds "$1" "$line" ;;
  strips-spaces) sed 's/ *$//' | grep -Enx -e "$1" ;;
  stops-after-300) head -n 300 | grep -E -e "$1" ;;
  only-last-line) tail -n 1 | grep -E -e "$1" ;;
esac
