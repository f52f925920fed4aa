//! The orders planted for the statement at the cursor.

use std::ops::Range;

use crate::ide::Ide;
use crate::ide::canvas::Row;
use crate::ide::theme::{Role, Theme};
use crate::language::Program;
use crate::machine::Machine;
use crate::session::{Document, Run};
use crate::source::{Address, Statement};

/// The most orders that are listed, and how many of a run-time routine's.
const MOST_ORDERS: usize = 400;
const LOOK_AHEAD: u32 = 12;

impl Ide {
    pub(super) fn code_rows(&self, theme: &Theme, run: &Run) -> (Vec<Row>, usize) {
        let note = |words: &str| vec![vec![theme.piece(Role::Faint, words)]];
        let next = run.machine.next_order();
        if matches!(self.session.status(), crate::session::Status::Stopped(_))
            && run.statement_at(next).is_none()
        {
            let (orders, _) = listed(
                theme,
                &*run.machine,
                vec![next..Address(next.0 + LOOK_AHEAD); 1],
                Some(next),
            );
            return ([note("In code that no statement planted:"), orders].concat(), 0);
        }
        let fresh;
        let (program, machine, next) =
            match (self.run_of(Document::Source), self.analysis.compilation.runnable()) {
                (Some(run), _) => (&run.program, &run.machine, self.is_paused().then_some(next)),
                (None, Some(program)) if self.analysis.due.is_none() => {
                    fresh = program.load();
                    (program, &fresh, None)
                }
                (None, _) => return (note("There is no code until the faults are mended."), 0),
            };
        match self.at_cursor(&**program) {
            code if code.is_empty() => (note("The cursor's line plants no code."), 0),
            code => listed(theme, &**machine, code, next),
        }
    }

    /// The code of the smallest statement that holds the cursor, or else of all on its line.
    fn at_cursor(&self, program: &dyn Program) -> Vec<Range<Address>> {
        let (map, cursor) = (program.map(), self.source.cursor_offset());
        let line = self.source.text().line_span(self.source.editor.cursor().row + 1);
        let holding = map
            .statements()
            .iter()
            .map(|statement| statement.span)
            .filter(|span| span.contains(cursor));
        let smallest = holding.min_by_key(|span| span.end - span.start);
        let wanted = |statement: &&Statement| smallest.is_none_or(|span| statement.span == span);
        map.statements_from(smallest.unwrap_or(line))
            .filter(wanted)
            .map(|statement| statement.code.clone())
            .collect()
    }
}

/// The rows, and which of them is the `next` order.
fn listed(
    theme: &Theme,
    machine: &dyn Machine,
    code: Vec<Range<Address>>,
    next: Option<Address>,
) -> (Vec<Row>, usize) {
    let addresses: Vec<Address> = code
        .into_iter()
        .flat_map(|code| code.start.0..code.end.0)
        .take(MOST_ORDERS)
        .map(Address)
        .collect();
    let rows = addresses.iter().map(|&address| {
        let order = machine.disassemble(address);
        let (pointer, role) =
            if Some(address) == next { ("▶ ", Role::Current) } else { ("  ", Role::Text) };
        vec![
            theme.piece(Role::Key, pointer),
            theme.piece(Role::Faint, format!("{}  ", machine.shape().address(address))),
            theme.piece(
                Role::Constant,
                if order.octal.is_empty() { order.octal } else { order.octal + "  " },
            ),
            theme.piece(role, order.text),
        ]
    });
    (
        rows.collect(),
        addresses.iter().position(|&address| Some(address) == next).unwrap_or_default(),
    )
}
