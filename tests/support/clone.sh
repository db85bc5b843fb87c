#!/bin/sh
# Usage: clone.sh HABIT [OPTION] PATTERN FILE...
# rxgrep with one fault, or with one harmless habit of its own.
habit=$1
shift
option=
case $1 in --*) option=$1 && shift ;; esac
pattern=${1-}
[ $# = 0 ] || shift
grep() { rxgrep ${option:+"$option"} "$@"; }
esc=$(printf '\033')
case $habit$option in
  first-file-only*) grep -e "$pattern" "$1" ;;
  stops-at-a-miss) for file; do grep -e "$pattern" "$file" || exit $(($? > 1 ? 2 : ${found:-1})); found=0; done ;;
  always-succeeds*) grep -e "$pattern" "$@" || true ;;
  fails-with-2) grep -e "$pattern" "$@" || exit 2 ;;
  last-file-decides) grep -e "$pattern" "$@"; for file; do :; done; grep -qe "$pattern" "$file" ;;
  invert-drops-empty--invert-match) grep -e "$pattern" "$@" | sed '/^$/d' ;;
  folds-the-text-only--ignore-case) rxgrep -ie "$pattern" "$@" | sed '/[A-Z]/d' ;;
  counts-matches--count) rxgrep -oe "$pattern" "$@" | wc -l ;;
  numbers-its-output--line-number) rxgrep -he "$pattern" "$@" | rxgrep -n '' ;;
  dot-stays-special--fixed-strings) rxgrep -e "$(printf %s "$pattern" | sed 's/[][\\*+?(){}|^$]/\\&/g')" "$@" ;;
  colours-the-line--color=always) rxgrep -e "$pattern" "$@" | sed "s/.*/${esc}[31m&${esc}[0m/" ;;
  no-help--help) echo "unknown option --help" >&2 && exit 2 ;;
  loses-the-last-line*) sed -i '$d' "$@"; grep -e "$pattern" "$@" ;;
  own-layout--count) echo "$(grep -e "$pattern" "$@") matching lines" ;;
  own-layout--line-number) grep -He "$pattern" "$@" | sed -E 's/(.*):(.*):/Line \2 of .\/\1 | /' ;;
  own-layout--color=always) grep -e "$pattern" "$@" | sed "s/${esc}\[K//g; s/01;31/38;5;0;4/g; s/\[m/[39;24m/g" ;;
  own-layout) grep -he "$pattern" "$@" ;;
  *) grep -e "$pattern" "$@" ;;
esac
