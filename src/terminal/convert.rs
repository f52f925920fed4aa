//! A terminal's events as the IDE's own, whether it is local or at the end of a line.

use terminput::{
    KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind, ScrollDirection,
};

use super::event::{Code, Event, Gesture, Held, Key};

/// How a terminal reports keys, which decides what Control with Alt means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reporting {
    /// As bytes, in which Alt is an Esc that came just before.
    Bytes,
    /// As the Windows console does, for which it is AltGr.
    KeyByKey,
}

impl Event {
    /// None for what the IDE has no use for, and two where two keys came as one.
    pub fn from_terminal(event: terminput::Event, reporting: Reporting) -> Vec<Self> {
        match event {
            terminput::Event::Key(key) if key.kind != KeyEventKind::Release => {
                keys(key, reporting).into_iter().map(Self::Key).collect()
            }
            terminput::Event::Mouse(mouse) => {
                let at = (mouse.column, mouse.row).into();
                Vec::from_iter(gesture(mouse.kind).map(|gesture| Self::Mouse(gesture, at)))
            }
            terminput::Event::Paste(text) => vec![Self::Paste(text)],
            _ => Vec::new(),
        }
    }
}

fn keys(key: terminput::KeyEvent, reporting: Reporting) -> Vec<Key> {
    let held = Held {
        control: key.modifiers.contains(KeyModifiers::CTRL),
        alt: key.modifiers.contains(KeyModifiers::ALT),
        shift: key.modifiers.contains(KeyModifiers::SHIFT),
    };
    let after_escape = reporting == Reporting::Bytes && held.control && held.alt;
    match code(key.code) {
        // Alt-Backspace, from a terminal whose Backspace is Ctrl-H.
        Some(Code::Char('h')) if after_escape => {
            vec![Key::new(Code::Backspace, Held { control: false, ..held })]
        }
        Some(code @ Code::Char(_)) if after_escape => {
            vec![Key::plain(Code::Esc), Key::new(code, Held { alt: false, ..held })]
        }
        Some(code) => vec![Key::new(code, held)],
        None => Vec::new(),
    }
}

const fn code(code: KeyCode) -> Option<Code> {
    Some(match code {
        KeyCode::Char(character) => Code::Char(character),
        KeyCode::F(number) => Code::F(number),
        KeyCode::Enter => Code::Enter,
        KeyCode::Backspace => Code::Backspace,
        KeyCode::Delete => Code::Delete,
        KeyCode::Tab => Code::Tab,
        KeyCode::Esc => Code::Esc,
        KeyCode::Up => Code::Up,
        KeyCode::Down => Code::Down,
        KeyCode::Left => Code::Left,
        KeyCode::Right => Code::Right,
        KeyCode::Home => Code::Home,
        KeyCode::End => Code::End,
        KeyCode::PageUp => Code::PageUp,
        KeyCode::PageDown => Code::PageDown,
        _ => return None,
    })
}

const fn gesture(kind: MouseEventKind) -> Option<Gesture> {
    Some(match kind {
        MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
        MouseEventKind::Drag(MouseButton::Left) => Gesture::Drag,
        MouseEventKind::Scroll(ScrollDirection::Up) => Gesture::WheelUp,
        MouseEventKind::Scroll(ScrollDirection::Down) => Gesture::WheelDown,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use terminput::KeyEvent;

    use super::*;

    fn named(key: KeyEvent, reporting: Reporting) -> Vec<String> {
        let name = |event| if let Event::Key(key) = event { key.to_string() } else { panic!() };
        Event::from_terminal(terminput::Event::Key(key), reporting).into_iter().map(name).collect()
    }

    fn with_control_and_alt(character: char) -> KeyEvent {
        KeyEvent::new(KeyCode::Char(character)).modifiers(KeyModifiers::CTRL | KeyModifiers::ALT)
    }

    #[test]
    fn a_key_going_up_is_not_a_second_key() {
        let key = KeyEvent::new(KeyCode::Char('x'));
        assert_eq!(named(key, Reporting::KeyByKey), ["x"]);
        assert_eq!(named(key.kind(KeyEventKind::Release), Reporting::KeyByKey), [""; 0]);
    }

    #[test]
    fn control_with_alt_is_text_on_windows_and_two_keys_in_bytes() {
        assert_eq!(named(with_control_and_alt('@'), Reporting::KeyByKey), ["@"]);
        assert_eq!(named(with_control_and_alt('p'), Reporting::Bytes), ["Esc", "Ctrl-P"]);
        assert_eq!(named(with_control_and_alt('h'), Reporting::Bytes), ["Alt-Backspace"]);
    }
}
