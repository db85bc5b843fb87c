# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
exec: python3 rxcheck_adapter.py matcher
dialect: pcre  # as re spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
