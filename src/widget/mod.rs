//! What screens are made of: a canvas, themes, borders, lists, a line of input and Markdown.

mod border;
mod canvas;
mod field;
mod list;
pub mod markdown;
mod text;
mod theme;

pub use border::{Ends, Weight, draw_rule, draw_scrollbar, draw_sides};
pub use canvas::{Canvas, Piece, Targets, below, width};
pub use field::Field;
pub use list::{around, fitting_around, moved, page_of, rows_moved};
pub use text::fitted;
pub use theme::{Role, Theme};
