//! The fixed uses of B-lines and store, on which the compiler and the package agree.

use std::fmt;
use std::ops::Range;

use super::{BLine, Halfword};
use crate::source::Address;

/// The B-lines of multicharacter index variables. Those of I to T are below them.
pub const NAMED_INDICES: Range<usize> = 13..64;
/// Holds the [`LineNumber`] of the instruction being obeyed.
pub const LINE_NUMBER: BLine = BLine::new(64);
pub const NUMBERS_READ: BLine = BLine::new(65);
pub const ILLEGAL_CHARACTER: BLine = BLine::new(66);
/// Where INPUT jumps on reading a stroke.
pub const STROKE_JUMP: BLine = BLine::new(67);
/// Working space for index calculations, and the arguments of package routines.
pub const WORKING_LINES: Range<usize> = 68..80;
/// What ROW, CHAR and index INPUT yield, and the blanks that are due after a number.
pub const RESULT: BLine = BLine::new(88);
pub const LINK: BLine = BLine::new(90);

pub const WORKING_SPACE: Range<u32> = 4..33;
pub const NAMED_FLOATING: Range<u32> = 43..143;
/// The package's parameter (n) is this address plus n.
pub const PACKAGE: u32 = 200;
pub const ZERO: Address = Address(PACKAGE);
pub const RADIANS: Address = Address(PACKAGE + 24);
pub const DEGREES: Address = Address(PACKAGE + 25);
/// Where the arrays start. The program follows them.
pub const ARRAYS: Address = Address(1024);

/// What an index variable holds until it is set: 0.1, which no integer arithmetic gives.
pub const UNSET_INDEX: Halfword = Halfword::from_eighths(1);

/// The B-line of a package routine's argument, counting from 0.
pub const fn argument(number: usize) -> BLine {
    BLine::new(WORKING_LINES.start + number)
}

/// Where a simple variable is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Home {
    Index(BLine),
    Floating(Address),
}

impl Home {
    /// The variable that a capital letter names.
    pub const fn of_letter(letter: u8) -> Self {
        let letter = letter as u32;
        match letter as u8 {
            ..=b'D' => Self::Floating(Address(letter.saturating_sub('A' as u32))),
            b'E'..=b'H' => Self::Floating(Address(33 + letter - 'E' as u32)),
            b'I'..=b'T' => Self::Index(BLine::new((1 + letter - 'I' as u32) as usize)),
            b'U'.. => Self::Floating(Address(37 + letter - 'U' as u32)),
        }
    }
}

/// A place in the source, as the compiler and the post-mortem give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineNumber {
    pub line: usize,
    pub label: Option<u8>,
    pub block: u8,
}

impl LineNumber {
    const NO_LABEL: u64 = 511;
    const LAST_LINE: usize = 2047;

    /// The label in nine bits, the line in eleven and the block in four.
    pub fn packed(self) -> Halfword {
        let label = self.label.map_or(Self::NO_LABEL, u64::from);
        let line = self.line.min(Self::LAST_LINE) as u64;
        Halfword::from_eighths((label << 15 | line << 4 | u64::from(self.block)).cast_signed())
    }

    pub fn unpack(packed: Halfword) -> Self {
        let bits = packed.bits();
        let line = (bits >> 4) as usize & Self::LAST_LINE;
        Self { line, label: u8::try_from(bits >> 15).ok(), block: bits as u8 & 0o17 }
    }
}

impl fmt::Display for LineNumber {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, label, block } = self;
        match label {
            Some(label) => write!(out, "line {line} after label {label} of block {block}"),
            None => write!(out, "line {line} of block {block}"),
        }
    }
}
