summary: Rust's regex crate
package: librust-regex+default-dev and cargo
library: regex aho-corasick memchr
exec: rxcheck-rust
flavor: rust
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset]
reproducer: >-
  mkdir -p repro-rs/src repro-rs/.cargo && cd repro-rs &&
  printf '%s\n' '[package]' 'name = "repro"' 'version = "0.1.0"' '[dependencies]' 'regex = "1"' >Cargo.toml &&
  printf '%s\n' '[source]' 'crates-io.replace-with = "debian"' 'debian.directory = "/usr/share/cargo/registry"'
  >.cargo/config.toml && echo 'fn main() { let v: Vec<String> = std::env::args().collect();
  let r = regex::Regex::new(&("{i}(?i){/i}{m}(?m){/m}{s}(?s){/s}".to_owned() + &v[1])).unwrap();
  dbg!(r.is_match(&v[2]), r.captures(&v[2]), r.find_iter(&v[2]).map(|m| m.range()).collect::<Vec<_>>());
  {from}for at in (0..=v[2].len()).filter(|&at| v[2].is_char_boundary(at))
  { println!("from {}: {:?}", at, r.find_at(&v[2], at).map(|m| m.range())); } {/from}}'
  >src/main.rs && cargo run --offline --quiet -- {pattern} {subject} 2>&1{all}{/all}
