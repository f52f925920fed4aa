//! Finding text, in either letter case.

use super::{Cursor, Editor, TooLarge};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The first that starts at the place or after it.
    Forward,
    /// The last that starts before it.
    Backward,
}

impl Editor {
    /// Where `wanted` starts, in order.
    pub fn matches(&self, wanted: &str) -> impl Iterator<Item = Cursor> {
        let wanted = wanted.to_ascii_lowercase();
        self.lines().iter().enumerate().flat_map(move |(row, line)| {
            let small = line.to_ascii_lowercase();
            let found = small.match_indices(&wanted).filter(|_| !wanted.is_empty());
            let (mut passed, mut column) = (0, 0);
            let places = found.map(|(offset, _)| {
                column += line[std::mem::replace(&mut passed, offset)..offset].chars().count();
                Cursor { row, column }
            });
            places.collect::<Vec<_>>()
        })
    }

    /// Selects the nearest `wanted`, going round the ends. Says whether there is one.
    pub fn find(&mut self, wanted: &str, from: Cursor, direction: Direction) -> bool {
        let all = || self.matches(wanted);
        let found = match direction {
            Direction::Forward => all().find(|&cursor| cursor >= from).or_else(|| all().next()),
            Direction::Backward => {
                all().take_while(|&cursor| cursor < from).last().or_else(|| all().last())
            }
        };
        found.inspect(|&cursor| self.select(cursor, cursor.after(wanted))).is_some()
    }

    /// Replaces the selected `wanted` and those after it, going round the end, `count` in all, as
    /// one action.
    pub fn replace_next(&mut self, count: usize, wanted: &str, with: &str) -> Result<(), TooLarge> {
        let old = self.text();
        let first = self
            .between(Cursor::default(), self.selection().map_or(self.cursor(), |(start, _)| start))
            .len();
        let small = old.to_ascii_lowercase();
        let mut places: Vec<usize> =
            small.match_indices(&wanted.to_ascii_lowercase()).map(|(offset, _)| offset).collect();
        let earlier = places.partition_point(|&offset| offset < first);
        places.rotate_left(earlier);
        places.truncate(count);
        places.sort_unstable();
        if places.len() * with.len() > self.most_bytes {
            return Err(TooLarge::Bytes(self.most_bytes));
        }
        let (mut new, mut copied) = (String::new(), 0);
        for offset in places {
            new.extend([&old[copied..offset], with]);
            copied = offset + wanted.len();
        }
        self.rewrite(&old, &(new + &old[copied..]))
    }
}
