summary: mawk
package: mawk
exec: mawk -W interactive {text:../common/server.awk}
version: mawk -W version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes.
without: [BracketBackslash]
features: [Search, Span, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor,
  Newline]
reproducer: "{text:../common/awk-reproducer.txt}"
