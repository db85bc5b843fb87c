summary: Go's regexp package
package: golang-go
exec: rxcheck-go
flavor: go
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, Property, FindAll]
reproducer: >-
  echo 'package main; import ("fmt"; "os"; "regexp"); func main() {
  r := regexp.MustCompile("{i}(?i){/i}{m}(?m){/m}{s}(?s){/s}" + os.Args[1]);
  fmt.Println(r.{all}FindAllStringIndex(os.Args[2], -1){/all}{no-all}FindStringSubmatchIndex(os.Args[2]){/no-all}) }'
  >repro.go && go build repro.go && ./repro {pattern} {subject}
