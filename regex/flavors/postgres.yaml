summary: PostgreSQL's advanced regular expressions, which come from Tcl's
aliases: [postgresql]
like: tcl
family: posix
usual-spellings: false
rules:
  hex-escape: any-length
  astral: character
since:
  "9.6":
    lookbehind: any
    repeated-lookbehind: open
  "14":
    shorthand-in-set: taken
