summary: BusyBox awk
package: busybox
exec: busybox awk {text:../common/server.awk}
version: busybox
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes.
without: [BracketBackslash, DigitShorthand]
features: [Search, Span,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline]
reproducer: >-
  P={pattern} S={subject} LC_ALL=C.UTF-8 busybox awk{i} -v IGNORECASE=1{/i} 'BEGIN { p = ENVIRON["P"]; s = ENVIRON["S"];
  print (s ~ p ? "match" : "no match"), (match(s, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }'
