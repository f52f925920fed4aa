//! Key scripts: the text before, the keys, and the screen or text after.

mod autocode;
mod desk;
mod mol940;
mod pdp8;
mod pl516;
mod running;
mod titan;
mod translators;
mod wisp;
mod editing;
mod filing;
mod lessons;
mod on_line;
mod running;
mod shell;
mod stepping;
mod tapes;

pub use desk::Desk;
