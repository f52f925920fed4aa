//! The line printer and its print area.

use super::Number;
use crate::device::Output;

const POSITIONS: usize = 132;
const NUMBER_WIDTH: usize = 12;

#[derive(Clone, Debug)]
pub struct PrintArea([char; POSITIONS]);

impl PrintArea {
    pub const CLEAR: Self = Self([' '; POSITIONS]);

    /// Moves `string` to `position`, counted from 1, unless some of it would fall outside.
    pub fn edit(&mut self, position: i64, string: &str) {
        let Ok(first) = usize::try_from(position - 1) else { return };
        if let Some(places) = self.0.get_mut(first..first + string.chars().count()) {
            places.iter_mut().zip(string.chars()).for_each(|(place, character)| *place = character);
        }
    }

    pub fn line(&self) -> String {
        let length = self.0.iter().rposition(|&place| place != ' ').map_or(0, |last| last + 1);
        self.0[..length].iter().collect()
    }

    pub fn print(&mut self, output: &mut Output) {
        output.write(&(self.line() + "\n"));
        *self = Self::CLEAR;
    }
}

/// Prints numbers, as many to a line as fit.
pub fn write(numbers: &[Number], output: &mut Output) {
    for (count, number) in numbers.iter().enumerate() {
        if count > 0 && count % (POSITIONS / NUMBER_WIDTH) == 0 {
            output.write("\n");
        }
        output.write(&format!("{:>NUMBER_WIDTH$}", number.printed()));
    }
    output.write("\n");
}
