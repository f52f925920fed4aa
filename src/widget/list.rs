//! Moving through a list, and choosing the part of it that shows.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;

use super::canvas::{Piece, width};
use crate::terminal::{Code, Key};

/// More rows than any list has.
const ALL_THE_WAY: isize = 1 << 30;

/// The rows that an arrow or a paging key moves through a list.
pub fn rows_moved(key: Key, page: usize) -> Option<isize> {
    let page = page.max(1).cast_signed();
    match key.code {
        Code::Up => Some(-1),
        Code::Down => Some(1),
        Code::PageUp => Some(-page),
        Code::PageDown => Some(page),
        Code::Home => Some(-ALL_THE_WAY),
        Code::End => Some(ALL_THE_WAY),
        _ => None,
    }
}

/// `index` moved by `rows`, within a list of `length`.
pub fn moved(index: usize, rows: isize, length: usize) -> usize {
    let last = length.saturating_sub(1);
    index.min(last).saturating_add_signed(rows).min(last)
}

/// The page of a list that holds `chosen`. Unlike a sliding window, it holds still under a click.
pub fn page_of(chosen: usize, height: usize, length: usize) -> Range<usize> {
    let top = chosen.min(length.saturating_sub(1)) / height.max(1) * height;
    top..length.min(top + height)
}

/// The part of a list that has `chosen` in the middle, as far as its ends allow.
pub fn around(chosen: usize, height: usize, length: usize) -> Range<usize> {
    let top = chosen.saturating_sub(height / 2).min(length.saturating_sub(height));
    top..length.min(top + height)
}

/// As many of `tabs` as fit in `columns` round the one that is `shown`, with signs for the rest.
pub fn fitting_around<T>(
    mut tabs: Vec<Piece<T>>,
    shown: usize,
    columns: usize,
    sign: Style,
) -> Vec<Piece<T>> {
    if width(&tabs) <= columns || shown >= tabs.len() {
        return tabs;
    }
    let fits = |range: Range<usize>| tabs.get(range).is_some_and(|tabs| width(tabs) + 2 <= columns);
    let end = if fits(shown..shown + 2) { shown + 2 } else { shown + 1 };
    let start = (0..shown).find(|&start| fits(start..end)).unwrap_or(shown);
    let end = (end..=tabs.len()).rfind(|&end| fits(start..end)).unwrap_or(end);
    let sign = |glyph, is_more: bool| is_more.then(|| Span::styled(glyph, sign).into());
    let (before, after) = (sign("◂", start > 0), sign("▸", end < tabs.len()));
    before.into_iter().chain(tabs.drain(start..end)).chain(after).collect()
}
