summary: PostgreSQL's regexp functions, in UTF-8 with the locale C
package: postgresql
exec: python3 -I -c {text:server.py}
flavor: postgres
rules: {words: ascii, case: ascii}  # as its locale has them
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Shorthand, NonCapturing, CodeEscape, Newline, Multiline, Unicode, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref]
reproducer: "{text:reproducer.txt}"
