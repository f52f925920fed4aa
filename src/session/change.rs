//! What an order or the operator did to a word, and who is to be credited with it.

use super::Watch;
use crate::language::{Run, Value};
use crate::source::{Address, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub name: String,
    pub from: Value,
    pub to: Value,
    pub writer: Writer,
}

/// Who changed a word, or printed a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writer {
    Order { address: Address, statement: Option<Span> },
    Operator,
}

impl Writer {
    /// The order that `run` obeys next.
    pub(super) fn next_in(run: &Run) -> Self {
        Self::Order { address: run.machine.next_order(), statement: statement_in_hand(run) }
    }

    pub const fn statement(self) -> Option<Span> {
        match self {
            Self::Order { statement, .. } => statement,
            Self::Operator => None,
        }
    }
}

/// The statement being obeyed, or in code that no statement planted, the one that called it.
pub fn statement_in_hand(run: &Run) -> Option<Span> {
    run.statement().or_else(|| {
        run.program.calls(&*run.machine).iter().find_map(|call| run.statement_at(call.from?))
    })
}

/// The watched word as its language shows it.
pub fn value_of(watch: &Watch, Run { program, machine, .. }: &Run) -> Value {
    let named = program.variable(&**machine, &watch.name);
    let named = named.filter(|variable| variable.address == Some(watch.address));
    named.map_or_else(|| program.value_at(&**machine, watch.address), |variable| variable.value)
}
