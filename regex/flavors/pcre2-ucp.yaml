summary: PCRE2 with UTF and UCP
like: pcre2
family: pcre2
rules:
  words: unicode
