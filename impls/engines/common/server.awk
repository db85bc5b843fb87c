# An awk's regexes behind the line protocol.
BEGIN { FS = "\t" }

# Awks and their versions differ, so each is asked what it has.
function unless_found(subject, regex, feature) {
  return subject ~ regex ? "" : feature ","
}

$1 == "hello" {
  print "ok\twithout=" unless_found("a", "^[[:alpha:]]$", "Class") unless_found("aa", "^a{2}$", "Rep")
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
