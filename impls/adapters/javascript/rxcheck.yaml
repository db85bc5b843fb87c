# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
exec: node rxcheck_adapter.cjs matcher.cjs
dialect: ecma  # as RegExp spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as ecma-u,
# under the key flavor.
