//! The limits that `docs/classroom.md` states.

use std::time::Duration;

use ratatui::layout::Size;

use crate::workspace::Quota;

/// Students, unless `--seats` says otherwise.
pub const SEATS: usize = 250;
/// In bytes, shared out equally among the seats that the class may have.
pub const CLASS_HISTORY: usize = 512 << 20;

pub const QUOTA: Quota = Quota { file_bytes: 1 << 20, total_bytes: 8 << 20, files: 200 };
/// In the editor, and in one paste.
pub const LARGEST_TEXT: usize = 256 << 10;
pub const LARGEST_WINDOW: Size = Size::new(300, 100);

/// Connections that have not logged in, beyond one for each seat.
pub const SPARE_STRANGERS: usize = 50;
pub const LINES_A_NAME: usize = 4;
pub const CHANNELS_A_LINE: usize = 4;
pub const TIME_TO_LOG_IN: Duration = Duration::from_secs(180);
pub const WRONG_SECRET_DELAY: Duration = Duration::from_secs(1);
/// In characters.
pub const PASSWORD_LENGTH: std::ops::RangeInclusive<usize> = 8..=200;
/// A client that takes no output for so long is hung up on.
pub const LONGEST_STALL: Duration = Duration::from_secs(60);
