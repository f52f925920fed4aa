//! Where one kind of terminal departs from xterm, in what it sends and in what it understands.

/// How a terminal spells the keys on which terminals disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keyboard {
    /// xterm, and whatever calls itself so, as PuTTY and Konsole do.
    #[default]
    Xterm,
    /// It puts every key into xterm's spelling, whatever the terminal outside it.
    Tmux,
    /// rxvt, and PuTTY when it gives its own name.
    Rxvt,
    LinuxConsole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub keyboard: Keyboard,
    /// Whether it has ECH, which blanks a number of cells.
    pub erases_characters: bool,
    /// Whether OSC 52 is either obeyed or passed over, and not printed.
    pub takes_clipboard: bool,
}

impl Default for Dialect {
    fn default() -> Self {
        Self { keyboard: Keyboard::default(), erases_characters: true, takes_clipboard: true }
    }
}

impl Dialect {
    /// Judges a terminal by its environment.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let term = variable("TERM").unwrap_or_default().to_lowercase();
        let is_gnu_screen = is_gnu_screen(&variable);
        // GNU screen passes such keys through, and calls itself `screen.linux` or `screen.rxvt`.
        let keyboard = if term.starts_with("tmux") || term.starts_with("screen") && !is_gnu_screen {
            Keyboard::Tmux
        } else if term.contains("linux") {
            Keyboard::LinuxConsole
        } else if term.contains("rxvt") || term.contains("putty") {
            Keyboard::Rxvt
        } else {
            Keyboard::Xterm
        };
        let is_dec = is_dec(&term);
        Self { keyboard, erases_characters: !is_dec && !is_gnu_screen, takes_clipboard: !is_dec }
    }
}

/// Whether `term` names a VT100 or one of its successors.
pub fn is_dec(term: &str) -> bool {
    term.starts_with("vt") && !term.starts_with("vte")
}

/// tmux may call itself `screen` too. Each sets a variable, and one may run inside the other.
pub fn is_gnu_screen(variable: impl Fn(&str) -> Option<String>) -> bool {
    let is_set = |name| variable(name).is_some_and(|value| !value.is_empty());
    let term = variable("TERM").unwrap_or_default();
    if is_set("STY") {
        !term.starts_with("tmux")
    } else {
        term.starts_with("screen") && !is_set("TMUX")
    }
}
