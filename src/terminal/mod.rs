//! A terminal, local or at the end of a line: its bytes as events, and frames as its bytes.
//!
//! Nothing here asks a terminal anything, which is why a seat in class can use it too.

mod capabilities;
mod convert;
mod decoder;
mod dialect;
mod event;
mod painter;
mod sequence;

pub use capabilities::{Capabilities, Depth};
pub use convert::Reporting;
pub use decoder::Decoder;
pub use dialect::Dialect;
pub use event::{Code, Event, Gesture, Held, Key};
pub use painter::{ENTER, Frame, LEAVE, Painter, Request, window_size};
