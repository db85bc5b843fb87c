summary: java.util.regex
package: default-jdk-headless
exec: sh -c {text:start.sh} {text:JavaEngine.java}
flavor: java
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive,
  InvalidUtf8, Replace, Split, Prefix]
reproducer: "{text:reproducer.txt}"
