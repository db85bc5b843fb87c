//! Serves a matcher to rxcheck. Return `serve()` from `main`. What the matcher prints goes to standard error.

use std::io::{BufRead, Write};
use std::ops::Range;
use std::os::unix::io::FromRawFd;

/// In bytes: the match and then each group, with `None` for one that is not set. It is empty for no match.
pub type Spans = Vec<Option<Range<usize>>>;

#[allow(dead_code)]
pub enum Refusal {
    Malformed(String),
    /// The pattern is too large.
    Limit(String),
    /// The pattern is valid, and is refused on purpose.
    Unsupported(String),
}

/// Only the methods that the manifest's features need are called.
pub trait Matcher: Sized {
    /// With IgnoreCase, Multiline or DotAll, `flags` has any of i, m and s.
    fn compile(pattern: &str, flags: &str) -> Result<Self, Refusal>;

    /// Match: does the whole subject match.
    fn matches(&self, _subject: &str) -> bool {
        panic!("the feature Match needs the method matches")
    }

    /// Search: does some part of it match.
    fn search(&self, subject: &str) -> bool {
        !self.find(subject, 0).is_empty()
    }

    /// Span, Groups and Offset: the first match from the byte `start`.
    fn find(&self, _subject: &str, _start: usize) -> Spans {
        panic!("this feature needs the method find")
    }

    /// FindAll: every match.
    fn find_all(&self, _subject: &str) -> Vec<Range<usize>> {
        panic!("the feature FindAll needs the method find_all")
    }

    /// Replace: the subject with every match replaced.
    fn replace(&self, _subject: &str, _template: &str) -> String {
        panic!("the feature Replace needs the method replace")
    }

    /// Split: the pieces.
    fn split(&self, _subject: &str) -> Vec<String> {
        panic!("the feature Split needs the method split")
    }

    /// Prefix: can the subject be extended to a whole match.
    fn is_prefix(&self, _subject: &str) -> bool {
        panic!("the feature Prefix needs the method is_prefix")
    }
}

fn decoded(field: &str) -> String {
    let mut pieces = field.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        bytes.extend(u8::from_str_radix(&piece[..2], 16));
        bytes.extend(piece[2..].bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

fn answer(regex: &impl Matcher, op: &str, template: &str, subject: &str) -> String {
    let spans: Spans = match op {
        "find" => regex.find(subject, 0),
        "find-all" => regex.find_all(subject).into_iter().map(Some).collect(),
        "find-from" => (0..=subject.len())
            .filter(|&at| subject.is_char_boundary(at))
            .map(|at| regex.find(subject, at).into_iter().next().flatten())
            .collect(),
        "replace" => return format!("\t{}", encoded(&regex.replace(subject, template))),
        "split" => {
            let pieces = regex.split(subject).into_iter();
            return pieces.fold("\t".into(), |field, piece| field + &encoded(&piece) + ";");
        }
        "prefix" => return u8::from(regex.is_prefix(subject)).to_string(),
        "search" => return u8::from(regex.search(subject)).to_string(),
        _ => return u8::from(regex.matches(subject)).to_string(),
    };
    let text =
        |span: Option<Range<usize>>| span.map_or("-".into(), |s| format!("{},{}", s.start, s.end));
    let texts: Vec<String> = spans.into_iter().map(text).collect();
    if texts.is_empty() {
        return "\t-".into();
    }
    format!("\t{}", texts.join(if op == "find" { ";" } else { " " }))
}

fn reply<M: Matcher>(fields: &[String]) -> String {
    let (op, flags) = fields[0].split_once('/').unwrap_or((&fields[0], ""));
    if op == "hello" {
        return "ok\tprotocol=2\twithout=Parsing,Simplify,Bytes,InvalidUtf8".into();
    }
    let (word, message) = match M::compile(&fields[1], flags) {
        Ok(regex) => {
            let first = if op == "replace" { 3 } else { 2 };
            let answers: String = fields[first..]
                .iter()
                .map(|one| answer(&regex, op, &fields[first - 1], one))
                .collect();
            let has_digits = matches!(op, "match" | "search" | "prefix");
            return format!("ok{}{answers}", if has_digits { "\t" } else { "" });
        }
        Err(Refusal::Malformed(message)) => ("error", message),
        Err(Refusal::Limit(message)) => ("limit", message),
        Err(Refusal::Unsupported(message)) => ("unsupported", message),
    };
    format!(
        "{word}\t{}",
        message.replace('%', "%25").replace(char::is_control, " ")
    )
}

/// Answers requests until there are no more.
pub fn serve<M: Matcher>() -> std::io::Result<()> {
    extern "C" {
        fn dup(old: i32) -> i32;
        fn dup2(old: i32, new: i32) -> i32;
    }
    // SAFETY: the file owns a new copy of standard output, which then becomes standard error.
    let mut replies = unsafe {
        let copy = dup(1);
        dup2(2, 1);
        std::fs::File::from_raw_fd(copy)
    };
    for line in std::io::stdin().lock().lines() {
        let fields: Vec<String> = line?.split('\t').map(decoded).collect();
        replies.write_all((reply::<M>(&fields) + "\n").as_bytes())?;
    }
    Ok(())
}
