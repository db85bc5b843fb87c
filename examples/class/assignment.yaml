format: 1
title: Regular expressions
seed: 2018
cases: 300
target:
  provide: ../../impls/adapters/python/rxcheck_adapter.py
  exec: python3 rxcheck_adapter.py matcher
  timeout: 500ms
rubric: {Match: 60, Set: 10, Rep: 10, Any: 10, Many: 10}
overrides:
  numbers-its-lines:
    cmd: sh grep.sh {pattern} {file}
    features: [Match, Set, Rep, Any, Many]
    skip-first: 1
    match-line: '{number}:{subject}'
