# Run `rxcheck run rxcheck.yaml`. List what your matcher supports under features; `rxcheck list` shows the names.
name: my-regex
build: javac *.java
exec: java RxcheckAdapter MyMatcher
dialect: pcre  # as java.util.regex spells patterns; remove this line for POSIX extended
features: [Match, Search, Set, Rep, Any, Many]
# To test the parser too, add the feature Syntax, and name the engine whose syntax it has, such as java@17,
# under the key flavor.
