summary: mawk
package: mawk
exec: mawk -W interactive {text:../common/server.awk}
version: mawk -W version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes.
without: [BracketBackslash]
features: [Search, Span,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor,
  Newline]
reproducer: >-
  P={pattern} S={subject} LC_ALL=C.UTF-8 mawk 'BEGIN { p = ENVIRON["P"]; s = ENVIRON["S"];
  print (s ~ p ? "match" : "no match"), (match(s, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }'
