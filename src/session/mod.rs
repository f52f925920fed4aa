//! One sitting at a machine, with no terminal, wall clock or file system in it.

mod run;

pub use run::{Document, Report, Run, outcome};
