//! What an overlay makes of a key.

use crate::ide::intent::Intent;

pub enum Reply {
    Stay,
    /// It stays open while this is done.
    Do(Intent),
    Close,
    CloseAnd(Intent),
    /// It closes, and whoever opened it is told.
    Answer(Answer),
}

pub enum Answer {
    /// Of an item or an answer, in the order in which they were given.
    Index(usize),
    Text(String),
}
