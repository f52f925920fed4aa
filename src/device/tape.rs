//! A paper tape reader.

use std::sync::Arc;

/// A reader and the tape in it, if any. Copies share the tape.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reader {
    tape: Option<Arc<[u8]>>,
    position: usize,
}

impl Reader {
    pub fn with_tape(frames: impl Into<Arc<[u8]>>) -> Self {
        Self { tape: Some(frames.into()), position: 0 }
    }

    pub const fn is_loaded(&self) -> bool {
        self.tape.is_some()
    }

    pub fn frames(&self) -> &[u8] {
        self.tape.as_deref().unwrap_or_default()
    }

    /// How many frames have been read.
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The frame that [`Self::read`] will give.
    pub fn peek(&self) -> Option<u8> {
        self.frames().get(self.position).copied()
    }

    pub fn read(&mut self) -> Option<u8> {
        let frame = self.peek()?;
        self.position += 1;
        Some(frame)
    }

    pub const fn rewind(&mut self) {
        self.position = 0;
    }
}
