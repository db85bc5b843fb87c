summary: Rust's regex crate
package: librust-regex+default-dev and cargo
library: regex aho-corasick memchr
exec: rxcheck-rust
flavor: rust
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Bytes, InvalidUtf8, Replace, Split]
reproducer: "{text:reproducer.txt}"
