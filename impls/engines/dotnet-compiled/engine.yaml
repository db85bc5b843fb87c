summary: .NET's Regex, with RegexOptions.Compiled
package: dotnet-sdk, of conda-forge
exec: sh -c {text:../dotnet/start.sh} sh {text:../dotnet/Server.cs} Compiled
flavor: dotnet
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy, NonCapturing, CodeEscape, InlineFlags, TextAnchor,
  Newline, Multiline, DotAll, Unicode, UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic,
  Replace, Split]
reproducer: "{text:../dotnet/reproducer.txt}"
