summary: Oniguruma with its syntax PERL_NG
like: onig
rules:
  open-minimum: none
  lazy: taken
  possessive: taken
  flag-m: multiline
  lookbehind: branches
  escape-N: not-newline
  reversed-count: refused
  flag-setting: open
  second-minus: open
  call: open
  dangling-minus: open
  escape-v: none
  escape-h: none
  escape-u: none
  quoting: open
  set-operations: none
  dash-after-class: open
  dollar: before-final-newline
