# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
build: go build -o matcher matcher.go rxcheck_adapter.go
exec: ./matcher
dialect: pcre  # as regexp spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as go,
# under the key flavor.
