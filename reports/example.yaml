format: 1
seed: 42
status: fail
targets:
  - name: "my-regex"
    status: fail
    dialect: ere
    cases: 2000
    patterns: 2000
    checks: 35805
    slow: 1
    corpus: {passed: 0, failed: 0, skipped: 0}
    features:
      Match: pass
      Set: pass
      Rep: fail
      Any: pass
      Many: pass
      And: undeclared
      Parsing: undeclared
      Simplify: undeclared
      Search: undeclared
      Opt: undeclared
      Not: undeclared
      Range: undeclared
      NegSet: undeclared
      Class: undeclared
      Escape: undeclared
      Empty: undeclared
      Void: undeclared
      Anchor: undeclared
      InnerAnchor: undeclared
      Boundary: undeclared
      NonBoundary: undeclared
    findings:
      - id: "6a232bae67"
        kind: wrong-answer
        blame: Rep
        op: match
        pattern: "a{0}"
        subject: "a"
        expected: "no match"
        actual: "match"
        replay: "rxcheck explain 'a{0}' 'a' --exec 'python3 my_regex.py'"
        reproducer: "printf '%b\\n' 'hello\\t1' 'match\\ta{0}\\ta' | RXCHECK=1 python3 my_regex.py"
