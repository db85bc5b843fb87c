summary: java.util.regex, with UNICODE_CHARACTER_CLASS
like: java
family: java
rules:
  words: unicode
  case: with-dotless
