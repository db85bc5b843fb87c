summary: PCRE2's interpreter, with UTF-8 and Unicode's properties
package: libpcre2-dev
exec: rxcheck-pcre2 utf
flavor: pcre2-ucp
unoptimised: (*NO_START_OPT)(*NO_AUTO_POSSESS)(*NO_DOTSTAR_ANCHOR)
# With those, [[:punct:]] and its kin are not quite POSIX's.
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  InvalidUtf8, Replace, Prefix]
reproducer: "{text:../pcre2/reproducer.txt}"
