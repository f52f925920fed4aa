//! Text as the compilers see it: decoding, places, faults and source maps.

pub mod ascii;
mod decode;
mod fault;
mod map;
mod scanner;
mod text;
mod words;

pub use decode::{Form, SIZE_LIMIT, decode};
pub use fault::{Fault, Fix, Severity};
pub use map::{Address, Definition, NameKind, SourceMap, Statement};
pub use scanner::Scanner;
pub use text::{Place, Span, Text};
pub use words::{MOST_GUESSES, count, nearest, printable, printable_char, unknown};
