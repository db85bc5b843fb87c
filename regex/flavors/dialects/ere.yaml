summary: The same, and whatever the Perl family has that does not contradict it
dialect: ere
like: dialects/pcre
rules:
  bare-brace: refused
  possessive: none
  long-reference: one-digit
  verbs: none
  boundary-types: none
  word-edges: taken
  set-escapes: none
  class: posix
  collating: refused
