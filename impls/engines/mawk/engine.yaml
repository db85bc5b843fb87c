summary: mawk
package: mawk
exec: mawk -W interactive {text:../common/server.awk}
version: mawk -W version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes.
without: [BracketBackslash]
features: [Search, Span,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor]
reproducer: >-
  printf '%s\n' {pattern} {subject} | LC_ALL=C.UTF-8 mawk 'NR == 1 { p = $0; next }
  { print ($0 ~ p ? "match" : "no match"), (match($0, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }'
