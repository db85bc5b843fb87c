summary: TRE with basic regexes
package: libtre-dev
exec: rxcheck-tre bre
flavor: posix
# Its README says that it has no collating elements.
rules: {collating: open}
dialect: bre
# Back-references are tested only here. With them, its answers vary from run to run.
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Range, NegSet, Class, Escape, Anchor, IgnoreCase, Backref]
reproducer: "{text:../tre/reproducer.txt}"
