summary: java.util.regex
package: default-jdk-headless
exec: sh -c {text:start.sh} {text:JavaEngine.java}
flavor: java
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive]
reproducer: >-
  echo 'class R { public static void main(String[] v) {
  java.util.regex.Matcher m = java.util.regex.Pattern.compile(v[0],
  0{i} | 2{/i}{m} | 8{/m}{s} | 32{/s}).matcher(v[1]);
  {all}while (m.find()) System.out.println("(" + m.start() + "," + m.end() + ")");
  {/all}{from}for (int at = 0; at <= v[1].length(); at++) if (m.find(at))
  System.out.println("from " + at + ": (" + m.start() + "," + m.end() + ")");
  {/from}{no-many}boolean f = {x}true ? m.matches() : {/x}m.find();
  for (int g = 0; f && g <= m.groupCount(); g++) System.out.print("(" + m.start(g) + "," + m.end(g) + ")");
  System.out.println(f ? "" : "no match"); {/no-many}} }' >R.java && javac R.java && LC_ALL=C.UTF-8 java -cp . R {pattern} {subject}
