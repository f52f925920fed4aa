//! The routines that are given numbers by their addresses: the library, and magnetic tape.

use std::ops::Range;

use crate::machine::titan::allocation::{self, LINK};
use crate::machine::titan::faults::{Fault, TapeAction};
use crate::machine::titan::floating::value_of;
use crate::machine::titan::store::wild_subscript;
use crate::machine::titan::{BLine, Floating, Function, Order, Titan};
use crate::source::Address;

/// A pivot that is no more than this part of the largest element counts as zero.
const SINGULAR: f64 = 1e-10;

impl Titan {
    /// LIBRARY 1 (v : i).
    pub(super) fn sort(&mut self) -> Result<(), Fault> {
        let count @ 0.. = self.argument(1) else { return Err(Fault::LibraryMisused(1)) };
        let run = self.run_of(0, count)?;
        let words = self.processor.store.run(run);
        words.sort_by(|&left, &right| value_of(left).total_cmp(&value_of(right)));
        let count = words.len() as u64;
        self.charge(count * u64::from(count.max(1).ilog2()));
        Ok(())
    }

    /// LIBRARY 2 (v : v : i : L).
    pub(super) fn solve_equations(&mut self) -> Result<(), Fault> {
        let count @ 1.. = self.argument(2) else { return Err(Fault::LibraryMisused(2)) };
        let (matrix, side) = (self.run_of(0, count * count)?, self.run_of(1, count)?);
        self.charge(count.cast_unsigned().pow(3) / 3);
        match solution(&self.values(matrix), &self.values(side.clone())) {
            Some(answer) => self.put_values(side, &answer)?,
            None => self.processor.set(LINK, self.processor.line(allocation::argument(3))),
        }
        Ok(())
    }

    /// LIBRARY 3 (X : Y : Z).
    pub(super) fn power(&mut self) -> Result<(), Fault> {
        let result = self.run_of(0, 1)?;
        let (base, power) = (self.value_of_argument(1)?, self.value_of_argument(2)?);
        if base < 0.0 || base == 0.0 && power <= 0.0 {
            return Err(Fault::LibraryMisused(3));
        }
        self.put_values(result, &[base.powf(power)])
    }

    /// LIBRARY 4 (X).
    pub(super) fn random(&mut self) -> Result<(), Fault> {
        const MULTIPLIER: u32 = 1_103_515_245;
        const INCREMENT: u32 = 12_345;
        const MODULUS: u32 = 1 << 31;
        let result = self.run_of(0, 1)?;
        let seed = self.package.seed.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT) % MODULUS;
        self.package.seed = seed;
        self.put_values(result, &[f64::from(seed) / f64::from(MODULUS)])
    }

    /// FILE (f : b).
    pub(super) fn open_file(&mut self) -> Result<(), Fault> {
        let opened = self.tape.open(self.argument(0), self.argument(1));
        opened.map_err(|misuse| Fault::Tape(misuse, TapeAction::File))
    }

    /// POSITION (f : i).
    pub(super) fn position_file(&mut self) -> Result<(), Fault> {
        let moved = self.tape.position(self.argument(0), self.argument(1));
        moved.map_err(|misuse| Fault::Tape(misuse, TapeAction::Position))
    }

    /// READ (f : v : i).
    pub(super) fn read_file(&mut self) -> Result<(), Fault> {
        let (places, run) = self.transfer(TapeAction::Read)?;
        let numbers: Vec<f64> = places.map(|place| self.tape.read(place).value()).collect();
        self.put_values(run, &numbers)
    }

    /// WRITE (f : v : i).
    pub(super) fn write_file(&mut self) -> Result<(), Fault> {
        let (places, run) = self.transfer(TapeAction::Write)?;
        for (place, value) in places.zip(self.values(run)) {
            self.tape.write(place, Floating::nearest(value).ok_or(Fault::ExponentOverflow)?);
        }
        Ok(())
    }

    /// The places on the tape and in the store between which numbers are to move.
    fn transfer(&mut self, action: TapeAction) -> Result<(Range<usize>, Range<usize>), Fault> {
        let count = self.argument(2);
        let places = self.tape.advance(self.argument(0), count);
        let places = places.map_err(|misuse| Fault::Tape(misuse, action))?;
        let run = self.run_of(1, count)?;
        self.charge(run.len() as u64);
        Ok((places, run))
    }

    /// The `count` words from the address that an argument gives. They must be among the arrays,
    /// unless they are just one simple variable or constant.
    fn run_of(&self, argument: usize, count: i64) -> Result<Range<usize>, Fault> {
        if count == 0 {
            return Ok(0..0);
        }
        let first = self.argument(argument);
        let arrays = self.processor.store.arrays();
        let arrays = i64::from(arrays.start.0)..i64::from(arrays.end.0);
        if let Some(outside) =
            [first, first + count - 1].into_iter().find(|end| !arrays.contains(end))
        {
            if !self.is_unsubscripted(allocation::argument(argument)) {
                return Err(wild_subscript(outside));
            } else if count > 1 || first < 0 {
                return Err(Fault::SubscriptTooLarge);
            }
        }
        Ok(first as usize..(first + count) as usize)
    }

    /// Whether the calling sequence set `line` outright. The address alone cannot say, since a
    /// wild subscript may land on a variable or a constant.
    fn is_unsubscripted(&self, line: BLine) -> bool {
        let caller = self.processor.line(LINK).address().0.saturating_sub(1);
        let sequence = self.processor.head.map_or(caller, |head| head.0)..caller;
        let words = sequence.rev().map(|address| self.processor.store.read(Address(address)));
        let setting = words.map_while(Order::decode).find(|order| order.ba == line);
        setting.is_some_and(|order| order.function == Function::Set && order.bm == BLine::ZERO)
    }

    fn values(&self, run: Range<usize>) -> Vec<f64> {
        run.map(|address| self.processor.store.value(Address(address as u32))).collect()
    }

    fn value_of_argument(&self, argument: usize) -> Result<f64, Fault> {
        let address = self.run_of(argument, 1)?.start;
        Ok(self.processor.store.value(Address(address as u32)))
    }

    fn put_values(&mut self, run: Range<usize>, values: &[f64]) -> Result<(), Fault> {
        for (word, &value) in self.processor.store.run(run).iter_mut().zip(values) {
            *word = Floating::nearest(value).ok_or(Fault::ExponentOverflow)?.word();
        }
        Ok(())
    }
}

/// Gaussian elimination with partial pivoting, of a square matrix given by rows.
fn solution(matrix: &[f64], side: &[f64]) -> Option<Vec<f64>> {
    let count = side.len();
    let negligible = SINGULAR * matrix.iter().fold(0.0, |largest, next| next.abs().max(largest));
    let augmented = matrix.chunks(count).zip(side).map(|(row, &last)| [row, &[last]].concat());
    let mut rows: Vec<Vec<f64>> = augmented.collect();
    for column in 0..count {
        let size = |row: usize| rows[row][column].abs();
        let best = (column..count).max_by(|&one, &other| size(one).total_cmp(&size(other)));
        let best = best.filter(|&row| size(row) > negligible)?;
        rows.swap(column, best);
        let (pivot, below) = rows[column..].split_first_mut()?;
        for row in below {
            let factor = row[column] / pivot[column];
            for (element, above) in row.iter_mut().zip(&*pivot).skip(column) {
                *element -= factor * above;
            }
        }
    }
    let mut answer = vec![0.0; count];
    for (index, row) in rows.iter().enumerate().rev() {
        let known: f64 = row.iter().zip(&answer).map(|(element, value)| element * value).sum();
        answer[index] = (row[count] - known) / row[index];
    }
    Some(answer)
}
