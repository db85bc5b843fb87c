# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
build: cc -O2 matcher.c -o matcher  # for C++: c++ -O2 matcher.cpp -o matcher
exec: ./matcher
features: [Match, Search, Set, Any, Many]
