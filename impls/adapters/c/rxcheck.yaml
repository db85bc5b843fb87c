# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
build: cc -O2 matcher.c -o matcher  # for C++: c++ -O2 matcher.cpp -o matcher
exec: ./matcher
features: [Match, Search, Set, Any, Many]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as gnu,
# under the key flavor.
