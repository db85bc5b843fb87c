summary: GNU awk
package: gawk
exec: gawk {text:../common/server.awk}
version: gawk --version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes, and \b is a backspace.
without: [BracketBackslash, DigitShorthand]
features: [Search, Span,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, NonBoundary, WordEdge, Shorthand,
  Newline, Unicode, UnicodeCase, UnicodeWord]
reproducer: >-
  P={pattern} S={subject} LC_ALL=C.UTF-8 gawk{i} -v IGNORECASE=1{/i} 'BEGIN { p = ENVIRON["P"]; s = ENVIRON["S"];
  print (s ~ p ? "match" : "no match"), (match(s, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }'
