//! The words in which panes and overlays tell the IDE what a key or a click asks for.

use super::command::{Command, Scope};
use crate::editor::{Cursor, Direction, Motion, Selection};
use crate::session::{Document, Goal};
use crate::workbench::{Control, Stroke};

/// In the order in which the focus goes round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PaneId {
    #[default]
    Source,
    Lesson,
    Input,
    Faults,
    Teletype,
    Console,
    Inspector,
    Tape,
    /// Only a wide screen has it, and it never takes the focus.
    Code,
}

impl PaneId {
    /// Those that can have the focus.
    pub const ALL: [Self; 8] = [
        Self::Source,
        Self::Lesson,
        Self::Input,
        Self::Faults,
        Self::Teletype,
        Self::Console,
        Self::Inspector,
        Self::Tape,
    ];

    pub const fn of(document: Document) -> Self {
        match document {
            Document::Source => Self::Source,
            Document::Input => Self::Input,
        }
    }

    pub fn title(self) -> String {
        format!("{self:?}")
    }

    pub const fn is_text(self) -> bool {
        matches!(self, Self::Source | Self::Input)
    }

    /// The text that editing commands act on while this pane has the focus.
    pub const fn document(self) -> Document {
        if matches!(self, Self::Input) { Document::Input } else { Document::Source }
    }

    /// The commands whose keys work here, besides those that work anywhere.
    pub const fn scope(self) -> Scope {
        match self {
            Self::Source | Self::Input => Scope::Source,
            Self::Teletype => Scope::Teletype,
            Self::Inspector => Scope::Inspector,
            Self::Tape => Scope::Tape,
            Self::Lesson => Scope::Lesson,
            Self::Faults | Self::Console | Self::Code => Scope::Anywhere,
        }
    }
}

/// Something that can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Pane(PaneId),
    Command(Command),
    Text,
    /// Beside this row of the source.
    Gutter(usize),
    Control(Control),
    /// An open file, in the top line.
    File(usize),
    /// A page of a pane or an overlay.
    Tab(usize),
    /// A row of a pane's list.
    Item(usize),
    /// A row or an answer of an overlay.
    Choice(usize),
}

/// A command of the table, or one that needs more than a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Intent {
    Command(Command),
    Focus(PaneId),
    BringForward(usize),
    Edit(Edit),
    Move(Motion, Selection),
    Find {
        wanted: String,
        from: Cursor,
    },
    FindAgain(Direction),
    ToggleBreakpoint(usize),
    /// Puts the cursor at a fault, and leaves the focus where it is.
    ShowFault(usize),
    GoToFault(usize),
    /// Puts the cursor where one of the open calls stands, 0 being the innermost.
    ShowCall(usize),
    /// Goes to another moment of the run.
    Travel(Goal),
    Type(Stroke),
    Work(Control),
    Say(&'static str),
}

/// A change to the focused text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Type(char),
    Insert(String),
    NewLine,
    Tab,
    Erase(Motion),
    /// Puts a whole word in place of the one begun before the cursor.
    Complete(String),
}
