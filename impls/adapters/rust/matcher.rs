//! Your matcher. rxcheck_adapter.rs lists the methods that it may have. This one knows literals, `.`, `*` and `+`.

mod rxcheck_adapter;
use rxcheck_adapter::{Matcher, Refusal, Spans};

struct Item {
    /// Any character, if there is none.
    character: Option<char>,
    repeats: bool,
}

struct Regex(Vec<Item>);

/// Where the longest match of the items at the start of the text ends.
fn end_of_match(items: &[Item], text: &str) -> Option<usize> {
    let mut ends = vec![0];
    for item in items {
        let mut next = if item.repeats { ends.clone() } else { vec![] };
        for (at, c) in text.char_indices() {
            let is_reached = if item.repeats { &next } else { &ends }.contains(&at);
            if is_reached && item.character.unwrap_or(c) == c {
                next.push(at + c.len_utf8());
            }
        }
        next.sort_unstable();
        next.dedup();
        ends = next;
    }
    ends.pop()
}

impl Matcher for Regex {
    fn compile(pattern: &str, _flags: &str) -> Result<Self, Refusal> {
        let mut items: Vec<Item> = vec![];
        for c in pattern.chars() {
            let is_repeat = c == '*' || c == '+';
            let character = match items.last() {
                Some(last) if is_repeat => last.character,
                None if is_repeat => return Err(Refusal::Malformed("nothing to repeat".into())),
                _ => Some(c).filter(|&c| c != '.'),
            };
            if c == '*' {
                items.pop();
            }
            items.push(Item {
                character,
                repeats: is_repeat,
            });
        }
        Ok(Regex(items))
    }

    fn matches(&self, subject: &str) -> bool {
        end_of_match(&self.0, subject) == Some(subject.len())
    }

    fn find(&self, subject: &str, start: usize) -> Spans {
        (start..=subject.len())
            .filter(|&at| subject.is_char_boundary(at))
            .find_map(|at| Some(vec![Some(at..at + end_of_match(&self.0, &subject[at..])?)]))
            .unwrap_or_default()
    }
}

fn main() -> std::io::Result<()> {
    rxcheck_adapter::serve::<Regex>()
}
