# An awk's regexes behind the line protocol. The variable `more` has the rest of its features, and `tool` a command
# that prints its version. In awk a backslash escapes in brackets, which POSIX's other regexes do not have.
BEGIN { FS = "\t" }

$1 == "hello" {
  tool | getline version
  close(tool)
  features = "Search,Span,Set,Any,Many,Opt,Range,NegSet,Class,Escape,Anchor,InnerAnchor" more
  print "ok\tfeatures=" features "\twithout=BracketBackslash\tversion=" version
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
