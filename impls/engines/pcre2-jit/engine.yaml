summary: PCRE2's JIT compiler
package: libpcre2-dev
exec: rxcheck-pcre2 jit
flavor: pcre2
unoptimised: (*NO_START_OPT)(*NO_AUTO_POSSESS)(*NO_DOTSTAR_ANCHOR)
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Property, FindAll,
  Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  Bytes, Replace, Prefix]
reproducer: "{text:../pcre2/reproducer.txt}"
