//! Key scripts: the text before, the keys, and the screen or text after.

mod autocode;
mod debugging;
mod desk;
mod editing;
mod filing;
mod hunts;
mod lessons;
mod marked;
mod mol940;
mod on_line;
mod pdp8;
mod picture;
mod pl516;
mod room;
mod running;
mod screens;
mod seat;
mod shell;
mod stepping;
mod tabs;
mod tapes;
mod titan;
mod translators;
mod wisp;
mod writing;

pub use desk::Desk;
