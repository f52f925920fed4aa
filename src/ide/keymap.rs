//! Which key gives which command.

use super::command::{COMMANDS, Command, Scope};
use crate::terminal::{Code, Key};

#[derive(Clone, Debug)]
pub struct Keymap(Vec<(Key, Command)>);

impl Default for Keymap {
    fn default() -> Self {
        let bound = COMMANDS.iter().flat_map(|entry| {
            entry.keys.split_whitespace().filter_map(|key| Some((key.parse().ok()?, entry.command)))
        });
        Self(bound.collect())
    }
}

impl Keymap {
    pub fn command(&self, scope: Scope, key: Key) -> Option<Command> {
        let found =
            self.0.iter().find(|(bound, command)| *bound == key && command.entry().scope == scope);
        found.map(|&(_, command)| command)
    }

    pub fn keys(&self, command: Command) -> impl Iterator<Item = Key> {
        self.0.iter().filter(move |(_, bound)| *bound == command).map(|&(key, _)| key)
    }

    /// How a message tells someone to give `command`.
    pub fn advice(&self, command: Command) -> String {
        match (self.keys(command).next(), self.keys(Command::Palette).next()) {
            (Some(key), _) => key.to_string(),
            (None, Some(palette)) => format!("{palette} \"{}\"", command.entry().title),
            (None, None) => format!("\"{}\"", command.entry().title),
        }
    }

    /// As [`Self::advice`], with all of its keys.
    pub fn every_key(&self, command: Command) -> String {
        let others = self.keys(command).skip(1).map(|key| format!(" or {key}"));
        self.advice(command) + &others.collect::<String>()
    }

    /// Gives `command` these keys and no others, taking them from whatever had them in its scope.
    pub fn bind(&mut self, command: Command, keys: &[Key]) -> Result<(), String> {
        let scope = command.entry().scope;
        let types = |key: &&Key| {
            key.text().is_some() || matches!(key.code, Code::Enter | Code::Backspace | Code::Tab)
        };
        if let Some(key) = keys
            .iter()
            .find(types)
            .filter(|_| !matches!(scope, Scope::Inspector | Scope::Tape | Scope::Lesson))
        {
            return Err(format!("`{key}` is needed for typing"));
        }
        // A pane's keys come first, so these would hide a configuration that is older than they are.
        let yields = |key: &Key| {
            scope == Scope::Anywhere && (key.held.alt || matches!(key.code, Code::Char(' ' | '/')))
        };
        self.0.retain(|(key, old)| {
            *old != command && !(keys.contains(key) && (old.entry().scope == scope || yields(key)))
        });
        self.0.extend(keys.iter().map(|&key| (key, command)));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_of_the_table_gives_its_own_command() {
        let keymap = Keymap::default();
        for entry in COMMANDS {
            for key in entry.keys.split_whitespace() {
                assert_eq!(keymap.command(entry.scope, key.parse().unwrap()), Some(entry.command));
            }
        }
    }

    #[test]
    fn an_alt_key_that_is_given_to_a_command_works_in_every_pane() {
        let (mut keymap, key) = (Keymap::default(), "Alt-D".parse().unwrap());
        keymap.bind(Command::Run, &[key]).unwrap();
        assert_eq!(keymap.command(Scope::Source, key), None);
    }

    #[test]
    fn the_keys_of_screen_tmux_and_typing_are_left_alone() {
        for key in ["Ctrl-A", "Ctrl-B", "Ctrl-H", "Ctrl-I", "Ctrl-J"] {
            for scope in Scope::OUTSIDE_CLASS {
                assert_eq!(Keymap::default().command(scope, key.parse().unwrap()), None, "{key}");
            }
        }
    }
}
