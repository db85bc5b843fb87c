summary: ECMAScript's RegExp with the flag v
like: ecma-u
family: ecma
rules:
  set-operations: strict
  empty-operand: refused
  folded-property: members
