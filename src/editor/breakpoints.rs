//! The breakpoints of a text, by row.

use std::collections::BTreeMap;
use std::num::NonZeroU64;
use std::ops::RangeInclusive;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Breakpoint {
    /// As it was typed.
    pub condition: Option<String>,
    /// It stops from this pass on, counting only those on which the condition holds.
    pub count: Option<NonZeroU64>,
}

#[derive(Default)]
pub struct Breakpoints(BTreeMap<usize, Breakpoint>);

impl Breakpoints {
    pub fn get(&self, row: usize) -> Option<&Breakpoint> {
        self.0.get(&row)
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &Breakpoint)> {
        self.0.iter().map(|(&row, breakpoint)| (row, breakpoint))
    }

    /// The breakpoint of `row`, which is set if it was not.
    pub fn set(&mut self, row: usize) -> &mut Breakpoint {
        self.0.entry(row).or_default()
    }

    pub fn toggle(&mut self, row: usize) {
        if self.0.remove(&row).is_none() {
            self.set(row);
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub(super) fn within(
        &self,
        rows: RangeInclusive<usize>,
    ) -> impl Iterator<Item = (usize, Breakpoint)> {
        self.0.range(rows).map(|(&row, breakpoint)| (row, breakpoint.clone()))
    }

    /// Puts back what [`Self::within`] gave, if it gave any.
    pub(super) fn restore(&mut self, rows: RangeInclusive<usize>, old: Vec<(usize, Breakpoint)>) {
        if !old.is_empty() {
            self.0.retain(|row, _| !rows.contains(row));
            self.0.extend(old);
        }
    }

    pub(super) fn move_rows(&mut self, moved: impl Fn(usize) -> Option<usize>) {
        let old = std::mem::take(&mut self.0).into_iter();
        self.0 = old.filter_map(|(row, breakpoint)| Some((moved(row)?, breakpoint))).collect();
    }

    /// Follows `rows` as they go round among themselves by so many.
    pub(super) fn rotate(&mut self, rows: RangeInclusive<usize>, down: isize) {
        let (first, count) = (*rows.start(), rows.clone().count());
        let rotated =
            |row: usize| first + (row - first + count).saturating_add_signed(down) % count;
        self.move_rows(|row| Some(if rows.contains(&row) { rotated(row) } else { row }));
    }
}
