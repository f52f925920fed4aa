//! The orders planted for the statement at the cursor.

use std::ops::Range;

use ratatui::text::Line;

use super::sheet::Sheet;
use crate::ide::scene::Scene;
use crate::language::{Program, Run};
use crate::machine::Machine;
use crate::session::{Document, Status};
use crate::source::{Address, Statement};
use crate::widget::{Role, Theme};

/// The most orders that are listed, and how many of a run-time routine's.
const MOST_ORDERS: usize = 400;
const LOOK_AHEAD: u32 = 12;

pub fn sheet(theme: &Theme, run: &Run, scene: Scene) -> Sheet {
    let next = run.machine.next_order();
    if matches!(scene.session().status(), Status::Stopped(_)) && run.statement_at(next).is_none() {
        let ahead = next..Address(next.0.saturating_add(LOOK_AHEAD));
        let mut sheet = Sheet::note(theme, "In code that no statement planted:");
        sheet.rows.extend(listed(theme, &*run.machine, [ahead], Some(next)).rows);
        return sheet;
    }
    let fresh;
    let (program, machine, next) = match (
        scene.workbench.run_of(Document::Source),
        scene.project().analysis().compilation().runnable(),
    ) {
        (Some(run), _) => {
            (&run.program, &run.machine, scene.workbench.runner().is_paused().then_some(next))
        }
        (None, Some(program)) if scene.project().analysis().is_current() => {
            fresh = program.load();
            (program, &fresh, None)
        }
        (None, _) => {
            return Sheet::note(theme, "There is no code until the faults are mended.");
        }
    };
    match at_cursor(scene, &**program) {
        code if code.is_empty() => Sheet::note(theme, "The cursor's line plants no code."),
        code => listed(theme, &**machine, code, next),
    }
}

/// The code of the smallest statement that holds the cursor, or else of all on its line.
fn at_cursor(scene: Scene, program: &dyn Program) -> Vec<Range<Address>> {
    let (map, cursor) = (program.map(), scene.project().source().cursor_offset());
    let line = scene.project().source().cursor_line();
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

/// The `next` order is marked.
fn listed(
    theme: &Theme,
    machine: &dyn Machine,
    code: impl IntoIterator<Item = Range<Address>>,
    next: Option<Address>,
) -> Sheet {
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
            theme.span(Role::Key, pointer),
            theme.span(Role::Faint, format!("{}  ", machine.shape().address(address))),
            theme.span(
                Role::Constant,
                if order.octal.is_empty() { order.octal } else { order.octal + "  " },
            ),
            theme.span(role, order.text),
        ]
    });
    let marked = addresses.iter().position(|&address| Some(address) == next);
    Sheet { rows: rows.map(Line::from).collect(), marked: marked.unwrap_or_default() }
}
