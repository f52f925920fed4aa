//! Tests of the real binary. They are one crate, so that it is linked once.

#[cfg(unix)]
mod classroom;
mod command_line;
mod edit;
mod ending;
mod grade;
mod ide;
mod layers;
mod lessons;
mod manual;
#[cfg(unix)]
mod saving;
mod support;
mod terminal;
#[cfg(unix)]
mod terminals;
mod tty;
