//! What every pane and overlay draws from, and draws on.

use super::command::Command;
use super::intent::{PaneId, Target};
use super::keymap::Keymap;
use crate::session::Session;
use crate::widget::{self, Role, Theme, fitting_around};
use crate::workbench::{Project, Workbench};

pub type Canvas<'a> = widget::Canvas<'a, Target>;
pub type Piece = widget::Piece<Target>;

#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub workbench: &'a Workbench,
    pub keymap: &'a Keymap,
    pub focus: PaneId,
    /// The focused pane has the whole screen.
    pub zoomed: bool,
}

impl<'a> Scene<'a> {
    pub fn project(self) -> &'a Project {
        self.workbench.project()
    }

    pub const fn session(self) -> &'a Session {
        self.workbench.runner().session()
    }

    /// How to tell someone to give `command`.
    pub fn advice(self, command: Command) -> String {
        self.keymap.advice(command)
    }
}

/// One item of the bottom line.
#[derive(Clone, Copy)]
pub enum Hint {
    Command(Command, &'static str),
    /// Keys that are no command, and what they do.
    Keys(&'static str, &'static str),
}

/// The names of some pages, with the one that is shown in brackets.
pub fn tabs<'a>(
    theme: &Theme,
    names: impl IntoIterator<Item = &'a str>,
    shown: usize,
    columns: usize,
) -> Vec<Piece> {
    let tab = |(index, name)| {
        let span = if index == shown {
            theme.span(Role::Key, format!("[{name}]"))
        } else {
            theme.span(Role::Faint, format!(" {name} "))
        };
        Piece::new(span, Target::Tab(index))
    };
    fitting_around(
        names.into_iter().enumerate().map(tab).collect(),
        shown,
        columns,
        theme[Role::Faint],
    )
}
