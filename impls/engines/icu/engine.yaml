summary: ICU's RegexMatcher
package: libicu-dev
library: icu-i18n icu-uc
exec: rxcheck-icu
flavor: icu
# Its classes are Unicode's, so [[:punct:]] lacks signs such as $.
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive,
  Replace, Prefix]
reproducer: "{text:reproducer.txt}"
