//! Text as the compilers see it: decoding, places, faults and source maps.

pub mod ascii;
mod decode;
mod fault;
mod hint;
mod map;
mod scanner;
mod slips;
mod text;
mod words;

pub use decode::{Form, SIZE_LIMIT, decode};
pub use fault::{Fault, FaultList, MOST_FAULTS, Severity};
pub use hint::{Fix, Hint};
pub use map::{Address, Definition, NameKind, SourceMap, Statement};
pub use scanner::Scanner;
pub use slips::{Slip, Slips};
pub use text::{Place, Span, Text};
pub use words::{MOST_GUESSES, count, nearest, printable, printable_char, unknown};
