//! The basic symbols of a text to be translated: blanks, identifiers, numbers and strings.
//!
//! Each recogniser gives the offset after the symbol that starts at `at`, or `at` if none does.

use crate::source::Span;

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
    // Most are short, and the host can measure a short one without a branch to mispredict:
    // `marks` has a bit for each of the next bytes, lowest first, which is set if it belongs.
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

/// How many bytes there are from `at` to the end of its line.
pub fn rest_of_line(text: &str, at: usize) -> usize {
    run_of(text, at, |byte| byte != b'\n') - at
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
