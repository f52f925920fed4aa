//! Which slip of syntax a parser's error is. It is told from what stands at the error's place, for
//! the parser's own account is only a sentence.

use toml_parser::decoder::Encoding;
use toml_parser::parser::{Event, EventKind, RecursionGuard, parse_document};
use toml_parser::{ParseError, Source};

/// As deep as the `toml` crate lets lists and tables nest.
const DEEPEST: u32 = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Slip {
    #[error("a value must be in quotes, unless it is a plain number, true or false")]
    Unquoted,
    #[error("a number that begins with 0, as octal may, must be in quotes")]
    LeadingZero,
    #[error("write each setting on a line of its own, as name = value")]
    NoSetting,
    #[error("there is more on this line than one name = value")]
    Surplus,
    #[error("this has been set already")]
    SetTwice,
    #[error("a quote is not closed; text of several lines goes between \"\"\" and \"\"\"")]
    OpenQuote,
    #[error("between double quotes \\ begins an escape, such as \\n; write \\\\ for \\ itself")]
    Escape,
    #[error("a heading is written [name] or [[name]]")]
    Heading,
    #[error("a list needs a comma between its items, and ] at its end")]
    List,
    #[error("a table is written {{ name = value, name = value }}")]
    Table,
}

/// The slip that made the parser stop at `offset`, if it is a common one.
pub fn slip_at(text: &str, offset: usize) -> Option<Slip> {
    let source = Source::new(text);
    let (mut events, mut broken_rule) = (Vec::<Event>::new(), None::<ParseError>);
    let mut receiver = RecursionGuard::new(&mut events, DEEPEST);
    parse_document(&source.lex().into_vec(), &mut receiver, &mut broken_rule);

    let broken_at = broken_rule.and_then(|error| error.unexpected()).map(|span| span.start());
    if broken_at == Some(offset) {
        return in_punctuation(&events, offset);
    }
    let word = events.iter().find(|event| {
        matches!(event.kind(), EventKind::SimpleKey | EventKind::Scalar)
            && (event.span().start()..=event.span().end()).contains(&offset)
    })?;
    in_word(source, word, offset)
}

/// The punctuation is wrong at `offset`: the innermost open bracket says what was being written.
fn in_punctuation(events: &[Event], offset: usize) -> Option<Slip> {
    let (mut open, mut is_line_complete) = (Vec::new(), false);
    // What the parser supplies in order to carry on has no text.
    let written = events.iter().filter(|event| !event.span().is_empty());
    for event in written.take_while(|event| event.span().start() < offset) {
        match event.kind() {
            EventKind::StdTableOpen | EventKind::ArrayTableOpen => open.push(Slip::Heading),
            EventKind::ArrayOpen => open.push(Slip::List),
            EventKind::InlineTableOpen => open.push(Slip::Table),
            EventKind::StdTableClose
            | EventKind::ArrayTableClose
            | EventKind::ArrayClose
            | EventKind::InlineTableClose => is_line_complete = open.pop().is_some(),
            EventKind::Scalar => is_line_complete = true,
            EventKind::Newline => is_line_complete = false,
            _ => {}
        }
    }
    match open[..] {
        [] if is_line_complete => Some(Slip::Surplus),
        [] => Some(Slip::NoSetting),
        [.., innermost] => (open.len() < DEEPEST as usize).then_some(innermost),
    }
}

/// The fault is in one name or value.
fn in_word(source: Source, word: &Event, offset: usize) -> Option<Slip> {
    let (raw, mut misspelt) = (source.get(word)?, None::<ParseError>);
    let (start, written) = (word.span().start(), raw.as_str());
    if word.kind() == EventKind::SimpleKey {
        raw.decode_key(&mut (), &mut misspelt);
        return Some(if misspelt.is_some() { Slip::NoSetting } else { Slip::SetTwice });
    }
    let (before, after) = written.split_at_checked(offset - start)?;
    Some(match word.encoding() {
        None if has_leading_zero(written) => Slip::LeadingZero,
        None => Slip::Unquoted,
        Some(Encoding::BasicString | Encoding::MlBasicString)
            if !after.is_empty() && ends_in_escape(before) =>
        {
            Slip::Escape
        }
        Some(_) if after.is_empty() => Slip::OpenQuote,
        Some(_) => return None,
    })
}

fn has_leading_zero(written: &str) -> bool {
    written.starts_with('0') && written.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` ends with `\`, or with that and the letters and digits of a `\U0001F600`.
fn ends_in_escape(text: &str) -> bool {
    text.trim_end_matches(|last: char| last.is_ascii_alphanumeric()).ends_with('\\')
}
