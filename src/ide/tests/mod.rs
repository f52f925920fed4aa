//! Key scripts: the text before, the keys, and the screen or text after.

mod autocode;
mod desk;
mod editing;
mod filing;
mod lessons;
mod mol940;
mod on_line;
mod pdp8;
mod picture;
mod pl516;
mod running;
mod screens;
mod seat;
mod shell;
mod stepping;
mod tapes;
mod titan;
mod translators;
mod wisp;

pub use desk::Desk;
