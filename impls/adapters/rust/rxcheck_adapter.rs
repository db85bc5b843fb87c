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

fn answer(regex: &impl Matcher, op: &str, subject: &str) -> String {
    let spans: Spans = match op {
        "find" => regex.find(subject, 0),
        "find-all" => regex.find_all(subject).into_iter().map(Some).collect(),
        "find-from" => (0..=subject.len())
            .filter(|&at| subject.is_char_boundary(at))
            .map(|at| regex.find(subject, at).into_iter().next().flatten())
            .collect(),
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
        return "ok\tprotocol=2\twithout=Parsing,Simplify".into();
    }
    let (word, message) = match M::compile(&fields[1], flags) {
        Ok(regex) => {
            let answers: String = fields[2..]
                .iter()
                .map(|one| answer(&regex, op, one))
                .collect();
            return format!(
                "ok{}{answers}",
                if op.starts_with("find") { "" } else { "\t" }
            );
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
