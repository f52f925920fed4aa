//! The teletype, paper tape and cards. They count machine time, and any machine may drive them.

mod cards;
mod keyboard;
mod output;
mod plain;
mod roll;
mod tape;
mod time;

use std::sync::Arc;

pub use cards::{CardCode, CardReader, LineWriter, LineWriters, NoCard};
pub use keyboard::{KeyCode, Keyboard, LINE_FEED, Next, Supply};
pub use output::{Channel, Output, Striker};
pub use plain::PlainPaper;
pub use roll::{COLUMNS, Carriage, Roll, Strikes, Typing};
pub use tape::Reader;
pub use time::Time;

use crate::source::Text;

/// All that is wired to a machine. Like the machine it is a plain value, so a copy is a snapshot.
#[derive(Clone, Debug, Default)]
pub struct Devices {
    pub keyboard: Keyboard,
    /// The high-speed paper tape reader.
    pub reader: Reader,
    /// What was printed and punched since the caller last collected it.
    pub output: Output,
    /// The whole input of a translator, once the caller has it.
    pub text: Option<Arc<Text>>,
}
