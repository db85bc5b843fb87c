summary: RE2 with POSIX syntax and the longest match
package: libre2-dev
exec: rxcheck-re2 posix
# In this mode \ still escapes in brackets, and the documentation promises only the longest whole match.
flavor: re2
rules: {stacked-repeat: repeats, stacked-count: repeats, lazy: none, non-capturing: none, python-name: none,
  angle-name: none, flag-group: none, flag-setting: none, empty-flags: refused, escape-A: none, escape-z: none,
  escape-b: none, escape-d: none, escape-w: none, other-escapes: none, quoting: none, property: none,
  dash-after-range: refused, dash-after-class: refused}
spans: longest
features: [Match, Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase, Empty,
  CodeEscape, Newline, Multiline, DotAll, Unicode, UnicodeCase, FindAll, Offset]
reproducer: "{text:../re2/reproducer.txt}"
