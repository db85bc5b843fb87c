# An awk's regexes behind the line protocol. The variable `name` has its command, `more` the rest of its features,
# and `tool` a command that prints its version.
# In awk a backslash escapes in brackets, which POSIX's other regexes do not have.
BEGIN { FS = "\t" }

$1 == "hello" {
  tool | getline version
  close(tool)
  features = "Search,Span,Set,Any,Many,Opt,Range,NegSet,Class,Escape,Anchor,InnerAnchor" more
  reproducer = "printf '%s\\n' {pattern} {subject} | LC_ALL=" ENVIRON["LC_ALL"] " " name \
    " 'NR == 1 { p = $0; next } " \
    "{ print ($0 ~ p ? \"match\" : \"no match\"), " \
    "(match($0, p) ? \"(\" RSTART - 1 \",\" RSTART - 1 + RLENGTH \")\" : \"\") }'"
  print "ok\tfeatures=" features "\twithout=BracketBackslash\tversion=" version "\treproducer=" reproducer
  fflush()
  next
}

{
  pattern = $2 ""
  reply = $1 == "find" ? "ok" : "ok\t"
  for (i = 3; i <= NF; i++) {
    if ($1 == "find") reply = reply "\t" (match($i "", pattern) ? RSTART - 1 "," RSTART - 1 + RLENGTH : "-")
    else reply = reply (($i "") ~ pattern)
  }
  print reply
  fflush()
}
