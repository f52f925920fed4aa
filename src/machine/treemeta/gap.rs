//! Passing over blanks and comments, once.
//!
//! A test that fails leaves them for `.chr`, which takes one character, and the next test should
//! not have to read all the rest again.

use std::iter::successors;
use std::ops::Range;

use crate::machine::interpreter::input::blanks;

/// What was last passed over.
#[derive(Clone, Debug, Default)]
pub struct Gap {
    /// From any of these offsets, it ends at `end`.
    starts: Range<usize>,
    end: usize,
    /// Comments with only blanks between them. Each `%` is an opening in one of two readings.
    rows: [Range<usize>; 2],
    /// The bytes read since [`Self::take_bytes_read`].
    bytes_read: usize,
}

impl Gap {
    /// The first character from `at` on that is neither a blank nor in a comment.
    pub fn skip(&mut self, text: &str, at: usize, comments: bool) -> usize {
        if !self.starts.contains(&at) {
            let first = blanks(text, at);
            self.starts = at..first + 1;
            self.bytes_read += first - at;
            let has_comment = comments && text.as_bytes().get(first) == Some(&b'%');
            self.end = if has_comment { self.after_row(text, first) } else { first };
        }
        self.end
    }

    pub fn take_bytes_read(&mut self) -> usize {
        std::mem::take(&mut self.bytes_read)
    }

    fn after_row(&mut self, text: &str, opening: usize) -> usize {
        for row in self.rows.iter_mut().filter(|row| row.contains(&opening)) {
            let next = openings(text, row.start).find(|&next| next >= opening).unwrap_or(row.end);
            self.bytes_read += next - std::mem::replace(&mut row.start, next);
            if row.start == opening {
                return row.end;
            }
        }
        let end = openings(text, opening).last().unwrap_or(opening);
        let is_unclosed = text.as_bytes().get(end) == Some(&b'%');
        self.bytes_read += if is_unclosed { text.len() } else { end } - opening;
        let spent = usize::from(self.rows[1].end < self.rows[0].end);
        self.rows[spent] = opening..end;
        end
    }
}

/// Where each comment of a row begins, and then where the row ends.
fn openings(text: &str, first: usize) -> impl Iterator<Item = usize> {
    successors(Some(first), move |&at| {
        let length = text.get(at..)?.strip_prefix('%')?.find('%')?;
        Some(blanks(text, at + length + 2))
    })
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded::seeded(200))]

        #[test]
        fn what_it_remembers_changes_no_answer(text in "[%%% a]{0,24}", places in vec(0..24_usize, 30)) {
            let mut gap = Gap::default();
            for at in places.into_iter().filter(|&at| at <= text.len()) {
                let afresh = openings(&text, blanks(&text, at)).last();
                prop_assert_eq!(Some(gap.skip(&text, at, true)), afresh);
            }
        }
    }

    /// Reading the rest again from each of these would take hours.
    #[test]
    fn a_long_row_of_comments_is_read_once() {
        let (text, mut gap) = ("% ".repeat(400_000), Gap::default());
        for opening in (0..text.len()).step_by(2) {
            let left_unclosed = if opening % 4 == 0 { "" } else { "% " };
            assert_eq!(&text[gap.skip(&text, opening, true)..], left_unclosed);
        }
    }
}
