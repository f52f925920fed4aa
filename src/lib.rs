//! retro8: an on-line teletype session of 1968. `docs/architecture.md` says how the layers fit.
//!
//! The command line, the keys and the stored files are the interface. This library offers no API.

mod classroom;
mod cli;
mod device;
mod editor;
mod ide;
mod language;
mod lesson;
mod machine;
mod probe;
#[cfg(test)]
mod seeded;
mod session;
mod source;
mod terminal;
mod widget;
mod workbench;
mod workspace;

#[doc(hidden)]
pub use {cli::main, probe::Probe};
