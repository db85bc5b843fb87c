//! Serves a matcher to rxcheck. Return `serve()` from `main`. What the matcher prints goes to standard error.
//!
//! For Bytes and InvalidUtf8, implement `Matcher<[u8]>`, whose texts are bytes, and return `serve_bytes()`.

use std::borrow::{Borrow, Cow};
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

/// What patterns, templates and subjects are made of: `str` or `[u8]`.
pub trait Text: ToOwned + AsRef<[u8]> {
    /// The features that this type cannot carry.
    const LACKS: &'static str;
    fn from_bytes(bytes: &[u8]) -> Cow<'_, Self>;
}

impl Text for str {
    const LACKS: &'static str = ",Bytes,InvalidUtf8";
    fn from_bytes(bytes: &[u8]) -> Cow<'_, str> {
        String::from_utf8_lossy(bytes)
    }
}

impl Text for [u8] {
    const LACKS: &'static str = "";
    fn from_bytes(bytes: &[u8]) -> Cow<'_, [u8]> {
        Cow::Borrowed(bytes)
    }
}

/// Only the methods that the manifest's features need are called.
pub trait Matcher<T: Text + ?Sized = str>: Sized {
    /// With IgnoreCase, Multiline, DotAll or Bytes, `flags` has any of i, m, s and b.
    fn compile(pattern: &T, flags: &str) -> Result<Self, Refusal>;

    /// Match: does the whole subject match.
    fn matches(&self, _subject: &T) -> bool {
        panic!("the feature Match needs the method matches")
    }

    /// Search: does some part of it match.
    fn search(&self, subject: &T) -> bool {
        !self.find(subject, 0).is_empty()
    }

    /// Span, Groups and Offset: the first match from the byte `start`.
    fn find(&self, _subject: &T, _start: usize) -> Spans {
        panic!("this feature needs the method find")
    }

    /// FindAll: every match.
    fn find_all(&self, _subject: &T) -> Vec<Range<usize>> {
        panic!("the feature FindAll needs the method find_all")
    }

    /// Replace: the subject with every match replaced.
    fn replace(&self, _subject: &T, _template: &T) -> T::Owned {
        panic!("the feature Replace needs the method replace")
    }

    /// Split: the pieces.
    fn split(&self, _subject: &T) -> Vec<T::Owned> {
        panic!("the feature Split needs the method split")
    }

    /// Prefix: can the subject be extended to a whole match.
    fn is_prefix(&self, _subject: &T) -> bool {
        panic!("the feature Prefix needs the method is_prefix")
    }
}

fn decoded(field: &str) -> Vec<u8> {
    let mut pieces = field.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        bytes.extend(u8::from_str_radix(&piece[..2], 16));
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

fn encoded<T: Text + ?Sized>(text: T::Owned) -> String {
    let bytes = text.borrow().as_ref().iter();
    bytes.fold(String::new(), |field, byte| field + &format!("%{byte:02X}"))
}

fn answer<T: Text + ?Sized>(
    regex: &impl Matcher<T>,
    (op, flags): (&str, &str),
    template: &T,
    subject: &T,
) -> String {
    let bytes = subject.as_ref();
    let spans: Spans = match op {
        "find" => regex.find(subject, 0),
        "find-all" => regex.find_all(subject).into_iter().map(Some).collect(),
        "find-from" => (0..=bytes.len())
            .filter(|&at| flags.contains('b') || !matches!(bytes.get(at), Some(0x80..=0xbf)))
            .map(|at| regex.find(subject, at).into_iter().next().flatten())
            .collect(),
        "replace" => return format!("\t{}", encoded::<T>(regex.replace(subject, template))),
        "split" => {
            let pieces = regex.split(subject).into_iter().map(encoded::<T>);
            return pieces.fold("\t".into(), |field, piece| field + &piece + ";");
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

fn reply<T: Text + ?Sized, M: Matcher<T>>(line: &str) -> String {
    let request = line.split('\t').next().unwrap_or("");
    let (op, flags) = request.split_once('/').unwrap_or((request, ""));
    if op == "hello" {
        return format!("ok\tprotocol=2\twithout=Parsing,Simplify{}", T::LACKS);
    }
    let bytes: Vec<Vec<u8>> = line.split('\t').map(decoded).collect();
    let fields: Vec<Cow<T>> = bytes.iter().map(|field| T::from_bytes(field)).collect();
    let (word, message) = match M::compile(&fields[1], flags) {
        Ok(regex) => {
            let first = if op == "replace" { 3 } else { 2 };
            let answers: String = fields[first..]
                .iter()
                .map(|one| answer::<T>(&regex, (op, flags), &fields[first - 1], one))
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
#[allow(dead_code)]
pub fn serve<M: Matcher>() -> std::io::Result<()> {
    serve_with(reply::<str, M>)
}

/// The same, for a matcher of bytes.
#[allow(dead_code)]
pub fn serve_bytes<M: Matcher<[u8]>>() -> std::io::Result<()> {
    serve_with(reply::<[u8], M>)
}

fn serve_with(reply: fn(&str) -> String) -> std::io::Result<()> {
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
        replies.write_all((reply(&line?) + "\n").as_bytes())?;
    }
    Ok(())
}
