# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
exec: node rxcheck_adapter.cjs matcher.cjs
dialect: ecma  # as RegExp spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
