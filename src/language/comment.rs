//! Turning a line into a comment, and back into just what it was.

/// How a language's comments are written.
#[derive(Clone, Copy, Debug)]
pub enum Comment {
    /// From this mark to the end of the line.
    ToEndOfLine(&'static str),
    /// From the first mark to the second, which cannot stand inside. Where the line holds the
    /// second, another comment is opened after it.
    Between(char, char),
    /// The language's own pair of functions. Each is given a line without its indentation.
    Special { add: fn(&str) -> String, remove: fn(&str) -> Option<String> },
}

impl Comment {
    /// `line` as a comment, with its indentation kept.
    pub fn add(self, line: &str) -> String {
        let (indentation, rest) = indented(line);
        let comment = match self {
            Self::ToEndOfLine(mark) => format!("{mark} {rest}"),
            Self::Between(open, close) => {
                format!("{open} {} {close}", rest.replace(close, &format!("{close}{open}")))
            }
            Self::Special { add, .. } => add(rest),
        };
        indentation.to_owned() + &comment
    }

    /// The reverse of [`Self::add`]; `None` unless the whole line is a comment.
    pub fn remove(self, line: &str) -> Option<String> {
        let (indentation, rest) = indented(line);
        let plain = match self {
            Self::ToEndOfLine(mark) => after_mark(rest, mark)?.to_owned(),
            Self::Between(open, close) => {
                let inner = unpadded(rest.trim_end().strip_prefix(open)?.strip_suffix(close)?);
                let pieces: Vec<&str> = inner.split(&format!("{close}{open}")).collect();
                let is_whole = pieces.iter().all(|piece| !piece.contains(close));
                is_whole.then(|| pieces.join(&close.to_string()))?
            }
            Self::Special { remove, .. } => remove(rest)?,
        };
        Some(indentation.to_owned() + &plain)
    }
}

fn indented(line: &str) -> (&str, &str) {
    line.split_at(line.len() - line.trim_start_matches([' ', '\t']).len())
}

/// What follows `mark` and one blank, if `text` begins with the mark.
pub fn after_mark<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    text.strip_prefix(mark).map(|rest| rest.strip_prefix(' ').unwrap_or(rest))
}

/// `text` less one blank at each end.
pub fn unpadded(text: &str) -> &str {
    let text = text.strip_prefix(' ').unwrap_or(text);
    text.strip_suffix(' ').unwrap_or(text)
}
