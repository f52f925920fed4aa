//! Lines from the keyboard.

use crate::device::Keyboard;

/// More bytes than any line that the editor accepts.
const KEPT: usize = 4096;

/// Gathers typed lines, and keeps only the start of one that has no end in sight.
#[derive(Clone, Debug, Default)]
pub struct Typist {
    overlong: Option<Vec<u8>>,
}

impl Typist {
    pub fn line(&mut self, keyboard: &mut Keyboard) -> Option<Vec<u8>> {
        if let Some(line) = keyboard.take_line() {
            return Some(self.overlong.take().unwrap_or(line));
        }
        if keyboard.backlog() > KEPT {
            // One byte stays, so that the line still ends if the input does.
            let bytes = (1..keyboard.backlog()).filter_map(|_| keyboard.take_byte()).collect();
            self.overlong.get_or_insert(bytes);
        }
        None
    }
}
