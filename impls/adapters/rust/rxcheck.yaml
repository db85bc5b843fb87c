# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
build: rustc -O --edition 2021 matcher.rs  # or cargo build --release, with exec: target/release/NAME
exec: ./matcher
features: [Match, Search, Any, Many]
without: [Alt, Parens]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as rust,
# under the key flavor.
