//! What was probably meant: in words, and where it is exact, as an edit.

use super::Span;
use super::slips::in_case_of;
use super::words::all_nearest;

/// An exact correction: the text of `span` gives way to `replacement`. An empty span inserts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub(super) words: String,
    pub(super) fix: Option<Box<Fix>>,
}

impl Hint {
    pub fn fixed_by(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Box::new(Fix { span, replacement: replacement.into() })), ..self }
    }

    /// `did you mean ...?`, for the word `written` at `span`. It is a fix if one word is nearest.
    pub fn guess<'a>(
        written: &str,
        span: Span,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<Self> {
        Self::guess_shown(written, span, known, str::to_owned)
    }

    /// The same, for a language that shows its words in quotes, or in one letter case.
    pub fn guess_shown<'a>(
        written: &str,
        span: Span,
        known: impl IntoIterator<Item = &'a str>,
        show: impl Fn(&str) -> String,
    ) -> Option<Self> {
        Self::one_of(written, span, &all_nearest(written, known), show)
    }

    /// The same, where the `likely` words are known already.
    pub fn one_of(
        written: &str,
        span: Span,
        likely: &[&str],
        show: impl Fn(&str) -> String,
    ) -> Option<Self> {
        Some(match *likely {
            [] => return None,
            [only] => {
                // Where letter case is all that differs, it is the slip.
                let is_case = only.eq_ignore_ascii_case(written);
                let meant = if is_case { only.to_owned() } else { in_case_of(written, only) };
                Self::from(format!("did you mean {}?", show(only))).fixed_by(span, meant)
            }
            [one, other, ..] => format!("did you mean {} or {}?", show(one), show(other)).into(),
        })
    }
}

impl<T: Into<String>> From<T> for Hint {
    fn from(words: T) -> Self {
        Self { words: words.into(), fix: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guess_is_a_fix_only_when_it_has_no_rival() {
        let guess = |written| Hint::guess(written, Span::at(0), ["READ", "HEAD", "READ"]).unwrap();
        assert_eq!(guess("raed"), Hint::from("did you mean READ?").fixed_by(Span::at(0), "read"));
        assert_eq!(guess("read"), Hint::from("did you mean READ?").fixed_by(Span::at(0), "READ"));
        assert_eq!(guess("LEAD"), "did you mean HEAD or READ?".into());
    }
}
