summary: TRE
package: libtre-dev
library: tre
exec: rxcheck-tre
flavor: posix
# Its README says that it has no collating elements.
rules: {collating: open}
# Its \d is iswdigit(), which is of ASCII in every locale, so it has no UnicodeWord.
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand, Lazy,
  Newline, Multiline, Unicode, UnicodeCase]
reproducer: "{text:reproducer.txt}"
