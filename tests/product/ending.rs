//! How a program leaves its pseudo-terminal.

use crate::terminal::{PATIENCE, Terminal};

impl Terminal {
    /// Waits for the program to end, and gives its status.
    pub fn status(&mut self) -> u32 {
        while self.receive(PATIENCE).is_some() {}
        self.child.wait().unwrap().exit_code()
    }

    /// Whether the terminal is as a shell would want to find it.
    pub fn is_restored(&self) -> bool {
        let screen = self.parser.screen();
        let modes = screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste();
        !modes && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None && self.is_cooked()
    }

    #[cfg(unix)]
    pub fn is_cooked(&self) -> bool {
        use nix::sys::termios::LocalFlags;
        self.master
            .get_termios()
            .unwrap()
            .local_flags
            .contains(LocalFlags::ICANON | LocalFlags::ECHO)
    }

    #[cfg(not(unix))]
    fn is_cooked(&self) -> bool {
        true
    }
}
