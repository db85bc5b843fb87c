summary: C++'s std::regex with POSIX extended syntax
package: g++
exec: rxcheck-std-ecma extended
flavor: posix
# To C++, [[=a=]] also takes A.
rules: {collating: open}
# The C++ standard takes POSIX's grammar, and says little of its groups.
features: [Match, Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Newline, FindAll, Offset]
reproducer: "{text:../std-ecma/reproducer.txt}"
