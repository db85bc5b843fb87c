# An awk's regexes behind the line protocol.
BEGIN {
  FS = "\t"
  HEX = "123456789ABCDEF"
}

# Awks and their versions differ, so each is asked what it has.
function unless_found(text, regex, feature) {
  return text ~ regex ? "" : feature ","
}

# UTF-8 is put together here, as sprintf takes a code for a whole character.
function decoded(field,    pieces, count, k, byte, code, left, text) {
  count = split(field, pieces, "%")
  text = pieces[1] ""
  for (k = 2; k <= count; k++) {
    byte = 16 * index(HEX, substr(pieces[k], 1, 1)) + index(HEX, substr(pieces[k], 2, 1))
    if (byte >= 128 && byte < 192) {
      code = 64 * code + byte - 128
      left--
    } else {
      left = (byte >= 192) + (byte >= 224) + (byte >= 240)
      code = byte - 192 * (left > 0) - 32 * (left > 1) - 16 * (left > 2)
    }
    if (left == 0) text = text sprintf("%c", code) substr(pieces[k], 3)
  }
  return text
}

$1 == "hello" {
  printf "ok\tprotocol=2\toffsets=codepoints\t"
  print "without=" unless_found("a", "^[[:alpha:]]$", "Class") unless_found("aa", "^a{2}$", "Rep")
  fflush()
  next
}

{
  pattern = decoded($2)
  finds = index($1, "find") == 1
  IGNORECASE = index($1, "/i") > 0
  reply = finds ? "ok" : "ok\t"
  for (i = 3; i <= NF; i++) {
    subject = decoded($i)
    if (finds) reply = reply "\t" (match(subject, pattern) ? RSTART - 1 "," RSTART - 1 + RLENGTH : "-")
    else reply = reply (subject ~ pattern)
  }
  print reply
  fflush()
}
