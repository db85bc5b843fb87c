# An awk's regexes behind the line protocol. The variable `name` has its command, and `tool` a command that prints
# its version. In awk a backslash escapes in brackets, which POSIX's other regexes do not have, and \b is a backspace.
BEGIN { FS = "\t" }

# Awks and their versions differ, so each is asked what it has.
function if_matches(subject, regex, feature) {
  return subject ~ regex ? "," feature : ""
}

$1 == "hello" {
  tool | getline version
  close(tool)
  features = "Search,Span,Set,Any,Many,Opt,Range,NegSet,Escape,Anchor,InnerAnchor" \
    if_matches("a", "^[[:alpha:]]$", "Class") if_matches("aa", "^a{2}$", "Rep")
  IGNORECASE = 1
  features = features if_matches("A", "a", "IgnoreCase")
  IGNORECASE = 0
  # Other awks refuse these, and so cannot be asked.
  if (name == "gawk") features = features ",Empty,NonBoundary,Shorthand"
  reproducer = "printf '%s\\n' {pattern} {subject} | LC_ALL=" ENVIRON["LC_ALL"] " " name \
    "{i} -v IGNORECASE=1{/i} 'NR == 1 { p = $0; next } " \
    "{ print ($0 ~ p ? \"match\" : \"no match\"), " \
    "(match($0, p) ? \"(\" RSTART - 1 \",\" RSTART - 1 + RLENGTH \")\" : \"\") }'"
  print "ok\tfeatures=" features "\twithout=BracketBackslash,DigitShorthand\tversion=" version \
    "\treproducer=" reproducer
  fflush()
  next
}

{
  pattern = $2 ""
  finds = index($1, "find") == 1
  IGNORECASE = index($1, "/i") > 0
  reply = finds ? "ok" : "ok\t"
  for (i = 3; i <= NF; i++) {
    if (finds) reply = reply "\t" (match($i "", pattern) ? RSTART - 1 "," RSTART - 1 + RLENGTH : "-")
    else reply = reply (($i "") ~ pattern)
  }
  print reply
  fflush()
}
