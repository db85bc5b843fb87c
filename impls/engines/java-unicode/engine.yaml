summary: java.util.regex, with UNICODE_CHARACTER_CLASS
package: default-jdk-headless
exec: sh -c {text:../java/start.sh} {text:../java/JavaEngine.java} unicode
flavor: java-unicode
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive,
  InvalidUtf8, Replace, Split, Prefix]
reproducer: "{text:../java/reproducer.txt}"
