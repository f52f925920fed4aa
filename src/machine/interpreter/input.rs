//! The basic symbols of a text to be translated, and the faults found in one.
//!
//! Each recogniser gives the offset after the symbol that starts at `at`, or `at` if none does.

use super::MOST_CALLS;
use crate::machine::{Origin, RunFault, Stop};
use crate::source::{Address, Span};

/// The most orders in a row that may take no input.
pub const MOST_IDLE: u64 = 5_000_000;

/// One look at a table, where three comparisons would be three branches to mispredict.
static ALPHANUMERIC: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = (byte as u8).is_ascii_alphanumeric();
        byte += 1;
    }
    table
};

pub const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | b'\x0C')
}

#[inline]
fn run_of(text: &str, mut at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    while text.as_bytes().get(at).is_some_and(|&byte| wanted(byte)) {
        at += 1;
    }
    at
}

#[inline]
pub fn blanks(text: &str, at: usize) -> usize {
    run_of(text, at, is_blank)
}

pub fn digits(text: &str, at: usize) -> usize {
    run_of(text, at, |byte| byte.is_ascii_digit())
}

/// A letter, then letters and digits.
#[inline]
pub fn identifier(text: &str, at: usize) -> usize {
    let rest = text.as_bytes().get(at..).unwrap_or_default();
    if !rest.first().is_some_and(u8::is_ascii_alphabetic) {
        return at;
    }
    // Most are short, and the host can measure a short one without a branch to mispredict.
    let belongs = |byte: u8| ALPHANUMERIC[usize::from(byte)];
    let marks = rest[1..].first_chunk::<7>().map_or(0, |next| {
        next.iter().rev().fold(0_u32, |marks, &byte| marks << 1 | u32::from(belongs(byte)))
    });
    run_of(text, at + 1 + marks.trailing_ones() as usize, belongs)
}

/// Digits, with single points between them.
pub fn number(text: &str, at: usize) -> usize {
    let mut end = digits(text, at);
    while end > at && matches!(text.as_bytes().get(end..end + 2), Some([b'.', b'0'..=b'9'])) {
        end = digits(text, end + 1);
    }
    end
}

/// From one `quote` to the next on the same line.
pub fn string(text: &str, at: usize, quote: u8) -> usize {
    let is_quote = |offset| text.as_bytes().get(offset) == Some(&quote);
    if !is_quote(at) {
        return at;
    }
    let close = run_of(text, at + 1, |byte| byte != quote && byte != b'\n');
    if is_quote(close) { close + 1 } else { at }
}

/// What a reader would take for the symbol at `at`.
pub fn symbol(text: &str, at: usize) -> Span {
    let rest = text.get(at..).unwrap_or_default();
    let end = match rest.as_bytes() {
        [b'.', b',' | b')' | b'=', ..] => at + 2,
        [b'.', ..] => identifier(text, at + 1),
        _ => at + rest.chars().next().map_or(0, char::len_utf8),
    };
    Span::new(at, end.max(identifier(text, at)).max(number(text, at)))
}

/// The symbol at `at`, in words.
pub fn found(text: &str, at: usize) -> String {
    let span = symbol(text, at);
    text.get(span.start..span.end).map_or_else(String::new, |symbol| match symbol {
        "" => "the end of the text".to_owned(),
        _ => quote(symbol),
    })
}

pub fn quote(symbol: &str) -> String {
    match symbol {
        "\n" => "the end of the line".to_owned(),
        " " => "a space".to_owned(),
        _ => format!("`{}`", shorten(symbol)),
    }
}

/// As much of `text` as belongs in a message.
pub fn shorten(text: &str) -> String {
    const LONGEST: usize = 48;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The latest tests to fail at the place that the input has reached.
#[derive(Clone, Debug, Default)]
pub struct Tried {
    tests: [Address; 32],
    count: usize,
}

impl Tried {
    #[inline]
    pub const fn clear(&mut self) {
        self.count = 0;
    }

    #[inline]
    pub const fn add(&mut self, test: Address) {
        self.tests[self.count % self.tests.len()] = test;
        self.count = self.count.wrapping_add(1);
    }

    /// `a, b or c`, where `describe` says what a test looks for.
    pub fn in_words(&self, describe: impl Fn(Address) -> Option<String>) -> String {
        const MOST_LISTED: usize = 14;
        let mut wanted: Vec<String> = Vec::new();
        for words in self.tests.iter().take(self.count).filter_map(|&test| describe(test)) {
            if !wanted.contains(&words) {
                wanted.push(words);
            }
        }
        if wanted.len() > MOST_LISTED {
            wanted.splice(MOST_LISTED - 1.., ["one of several others".to_owned()]);
        }
        match wanted.split_last() {
            None => "something else".to_owned(),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
        }
    }
}

/// The place in the input at which a translator stopped, and the rule that it was in.
pub struct Scene<'a> {
    pub text: &'a str,
    pub at: usize,
    pub rule: String,
}

impl Scene<'_> {
    pub fn fault(&self, name: &str, message: String) -> RunFault {
        RunFault::new(Origin::Input(symbol(self.text, self.at)), name, message)
    }

    pub fn syntax_error(&self, wanted: &str) -> RunFault {
        let (rule, found) = (&self.rule, found(self.text, self.at));
        let message = format!("rule {rule} looked for {wanted}, but found {found}");
        self.fault("SYNTAX ERROR", message).blaming_text()
    }

    /// What it means that the main rule has returned here.
    pub fn ending(&self, succeeded: bool, wanted: &str) -> Stop {
        if !succeeded {
            return self.syntax_error(wanted).into();
        }
        if self.at >= self.text.len() {
            return Stop::Finished(None);
        }
        let (rule, found) = (&self.rule, found(self.text, self.at));
        let message = format!("the main rule, {rule}, ended before {found}");
        let hint = format!("to go on here, it needed {wanted}");
        self.fault("TEXT LEFT OVER", message).with_hint(hint).blaming_text().into()
    }

    pub fn too_deep(&self) -> RunFault {
        let message = format!("more than {MOST_CALLS} calls are open, in rule {}", self.rule);
        self.fault("TOO DEEP", message)
            .with_hint("look for a rule that calls itself for ever; a long list needs `$` instead")
    }

    pub fn runaway(&self) -> RunFault {
        let message = format!("rule {} took no input in {MOST_IDLE} orders", self.rule);
        self.fault("RUNAWAY", message).with_hint("look for a loop in which no test must succeed")
    }
}
