//! Rust's regex crate behind the line protocol.

use regex::{Error, Regex};
use std::io::BufRead;

fn decoded(field: &str) -> Vec<u8> {
    let mut pieces = field.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        bytes.extend(u8::from_str_radix(&piece[..2], 16));
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

fn encoded(text: &[u8]) -> String {
    text.iter().map(|byte| format!("%{byte:02X}")).collect()
}

fn spans_field(spans: Vec<Option<std::ops::Range<usize>>>, separator: &str) -> String {
    let texts: Vec<String> = spans
        .into_iter()
        .map(|span| span.map_or("-".into(), |s| format!("{},{}", s.start, s.end)))
        .collect();
    if texts.is_empty() {
        return "\t-".into();
    }
    format!("\t{}", texts.join(separator))
}

/// The crate has the same methods for text and for bytes, and no trait for them.
macro_rules! answers {
    ($builder:expr, $op:expr, $flags:expr, $fields:expr, $is_place:expr) => {{
        let regex = $builder
            .case_insensitive($flags.contains('i'))
            .multi_line($flags.contains('m'))
            .dot_matches_new_line($flags.contains('s'))
            .unicode(!$flags.contains('b'))
            .build()?;
        let subjects = $fields.iter().skip(usize::from($op == "replace"));
        let answers = subjects.map(|&subject| match $op {
            "find" => {
                let groups = regex.captures(subject);
                let each = groups.iter().flat_map(|all| all.iter());
                spans_field(each.map(|one| one.map(|m| m.range())).collect(), ";")
            }
            "find-all" => {
                let each = regex.find_iter(subject);
                spans_field(each.map(|m| Some(m.range())).collect(), " ")
            }
            "find-from" => {
                let places = (0..=subject.len()).filter(|&at| $is_place(subject, at));
                let each = places.map(|at| regex.find_at(subject, at).map(|m| m.range()));
                spans_field(each.collect(), " ")
            }
            "replace" => {
                let result = regex.replace_all(subject, $fields[0]).into_owned();
                format!("\t{}", encoded(result.as_ref()))
            }
            "split" => {
                let pieces = regex.split(subject).map(|one| encoded(one.as_ref()) + ";");
                format!("\t{}", pieces.collect::<String>())
            }
            _ => u8::from(regex.is_match(subject)).to_string(),
        });
        Ok(answers.collect())
    }};
}

/// A pattern is text to the crate, so a byte beyond ASCII is written as its code.
fn answers(op: &str, flags: &str, fields: &[Vec<u8>]) -> Result<String, Error> {
    let texts: Result<Vec<&str>, _> = fields.iter().map(|f| std::str::from_utf8(f)).collect();
    if let (Ok(texts), false) = (texts, flags.contains('b')) {
        let mut builder = regex::RegexBuilder::new(texts[0]);
        return answers!(builder, op, flags, texts[1..], str::is_char_boundary);
    }
    let code = |&byte: &u8| match byte {
        0..=0x7f => char::from(byte).to_string(),
        _ => format!(r"\x{byte:02x}"),
    };
    let pattern = match flags.contains('b') {
        true => fields[0].iter().map(code).collect(),
        false => String::from_utf8_lossy(&fields[0]).into_owned(),
    };
    let mut builder = regex::bytes::RegexBuilder::new(&pattern);
    let others: Vec<&[u8]> = fields[1..].iter().map(Vec::as_slice).collect();
    answers!(builder, op, flags, others, |_, _| true)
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

fn reply(line: &str) -> String {
    let (request, rest) = line.split_once('\t').unwrap_or((line, ""));
    let (op, flags) = request.split_once('/').unwrap_or((request, ""));
    if op == "hello" {
        return hello();
    }
    let fields: Vec<Vec<u8>> = rest.split('\t').map(decoded).collect();
    match answers(op, flags, &fields) {
        Ok(answers) => format!("ok{}{answers}", if op == "search" { "\t" } else { "" }),
        Err(Error::Syntax(message)) if !message.contains("exceed") => {
            format!("error\t{}", message.lines().last().unwrap_or(""))
        }
        Err(_) => "limit\ttoo large".into(),
    }
}

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lock().lines() {
        println!("{}", reply(&line?));
    }
    Ok(())
}
