summary: GNU awk
package: gawk
exec: gawk {text:../common/server.awk}
version: gawk --version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes, and \b is a backspace.
without: [BracketBackslash, DigitShorthand]
features: [Search, Span,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, NonBoundary, WordEdge, Shorthand]
reproducer: >-
  printf '%s\n' {pattern} {subject} | LC_ALL=C.UTF-8 gawk{i} -v IGNORECASE=1{/i} 'NR == 1 { p = $0; next }
  { print ($0 ~ p ? "match" : "no match"), (match($0, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }'
