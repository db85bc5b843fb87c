# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
exec: python3 rxcheck_adapter.py matcher
dialect: pcre  # as re spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as python@3.11,
# under the key flavor.
