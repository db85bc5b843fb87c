//! Rust's regex crate behind the line protocol.

use regex::{Error, Regex, RegexBuilder};
use std::io::BufRead;

fn decoded(field: &str) -> String {
    let mut pieces = field.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        bytes.extend(u8::from_str_radix(&piece[..2], 16));
        bytes.extend(piece[2..].bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn span(found: Option<regex::Match>) -> String {
    found.map_or("-".into(), |m| format!("{},{}", m.start(), m.end()))
}

fn answer(op: &str, regex: &Regex, subject: &str) -> String {
    let spans: Vec<String> = match op {
        "find" => match regex.captures(subject) {
            Some(groups) => groups.iter().map(span).collect(),
            None => vec![],
        },
        "find-all" => regex.find_iter(subject).map(Some).map(span).collect(),
        "find-from" => (0..=subject.len())
            .filter(|&at| subject.is_char_boundary(at))
            .map(|at| span(regex.find_at(subject, at)))
            .collect(),
        _ => return u8::from(regex.is_match(subject)).to_string(),
    };
    if spans.is_empty() {
        return "\t-".into();
    }
    format!("\t{}", spans.join(if op == "find" { ";" } else { " " }))
}

/// Before 1.8 only a special character may be escaped, and before 1.9 a set may not be empty.
fn hello() -> String {
    let lacks = |pattern: &str| Regex::new(pattern).is_err();
    let alphabet: String = (' '..='~')
        .filter(|&c| !":=".contains(c) || !lacks(&format!(r"\{c}")))
        .collect();
    let without = if lacks(r"[^\w\W]") { "EmptySet" } else { "" };
    let version = include_str!("../Cargo.lock")
        .split("name = \"regex\"\nversion = ")
        .last()
        .and_then(|rest| rest.split('"').nth(1))
        .unwrap_or("");
    format!("ok\tprotocol=2\tversion={version}\twithout={without}\talphabet={alphabet}")
}

fn reply(fields: &[String]) -> String {
    let (op, flags) = fields[0].split_once('/').unwrap_or((&fields[0], ""));
    if op == "hello" {
        return hello();
    }
    let compiled = RegexBuilder::new(&fields[1])
        .case_insensitive(flags.contains('i'))
        .multi_line(flags.contains('m'))
        .dot_matches_new_line(flags.contains('s'))
        .build();
    match compiled {
        Ok(regex) => {
            let answers: String = fields[2..].iter().map(|s| answer(op, &regex, s)).collect();
            format!("ok{}{answers}", if op == "search" { "\t" } else { "" })
        }
        Err(Error::Syntax(message)) if !message.contains("exceed") => {
            format!("error\t{}", message.lines().last().unwrap_or(""))
        }
        Err(_) => "limit\ttoo large".into(),
    }
}

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lock().lines() {
        let fields: Vec<String> = line?.split('\t').map(decoded).collect();
        println!("{}", reply(&fields));
    }
    Ok(())
}
