//! The interpreter of R. W. Keeling's CCV3, as B. S. Read describes it (1968).

mod explain;
mod faults;
mod order;
mod panel;
mod processor;
mod reading;

pub use order::{Code, Item, Mode, Phrase, PhraseNumber};
pub use processor::Ccv3Processor;
pub use reading::plain;
