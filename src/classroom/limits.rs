//! The limits of size and time. `docs/classroom.md` states those that a class can meet.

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
/// What one student may hand in for one lesson.
pub const HANDED_IN_VERSIONS: u32 = 200;
pub const HANDED_IN_BYTES: u64 = 4 << 20;
/// The log, and likewise the one before it.
pub const LOG_BYTES: u64 = 8 << 20;
/// For any thread that compiles: as much as the main thread has. Only what is used is memory.
pub const STACK: usize = 8 << 20;
pub const LARGEST_WINDOW: Size = Size::new(300, 100);

/// Connections that have not logged in, beyond one for each seat.
pub const SPARE_ANONYMOUS_CONNECTIONS: usize = 50;
pub const CONNECTIONS_A_NAME: usize = 4;
pub const CHANNELS_A_CONNECTION: usize = 4;
/// On one connection. Each key that an agent offers is one, and wrong secrets are slowed anyway.
pub const LOGIN_ATTEMPTS: usize = 100;
/// In one SFTP session. Each is held in memory until it is closed.
pub const OPEN_FILES: usize = 4;
pub const TIME_TO_LOG_IN: Duration = Duration::from_secs(180);
/// A connection that is silent for so long is probed, and is cut if as long again brings no answer.
/// It must outlast [`TIME_TO_LOG_IN`]: russh would probe someone who is still at a prompt, and
/// OpenSSH's client takes that for a fatal error.
pub const LONGEST_SILENCE: Duration = Duration::from_secs(TIME_TO_LOG_IN.as_secs() + 10);
pub const WRONG_SECRET_DELAY: Duration = Duration::from_secs(1);
/// In characters.
pub const PASSWORD_LENGTH: std::ops::RangeInclusive<usize> = 8..=200;
/// In bits. The largest that russh verifies is the upper end.
pub const RSA_KEY_SIZE: std::ops::RangeInclusive<u32> = 2048..=8192;
/// A client that takes no output for so long is hung up on.
pub const LONGEST_STALL: Duration = Duration::from_secs(60);
/// How long a client that is being left has to take its last frame, and then its last words.
pub const TIME_TO_CLOSE: Duration = Duration::from_secs(5);
/// How long a stopping server waits for the seats to be saved.
pub const TIME_TO_SAVE: Duration = Duration::from_secs(30);
