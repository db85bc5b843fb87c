summary: .NET's Regex, with the interpreter
package: dotnet-sdk, of conda-forge
exec: sh -c {text:start.sh} sh {text:Server.cs} None
flavor: dotnet
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy, NonCapturing, CodeEscape, InlineFlags, TextAnchor,
  Newline, Multiline, DotAll, Unicode, UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic,
  Replace, Split]
reproducer: "{text:reproducer.txt}"
