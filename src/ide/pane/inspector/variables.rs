//! Variables by name.

use ratatui::layout::Rect;

use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Canvas, Piece, Scene};
use crate::language::{Run, Value, Variable};
use crate::machine::Machine;
use crate::widget::{Role, moved, page_of};

/// Columns are as wide as the widest of this many variables need.
const MEASURED: usize = 500;

/// A word is shown signed, in octal, and as the character that it is in the machine's code.
fn spelling(value: &Value, machine: &dyn Machine) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Word(word) => {
            let bits = machine.shape().bits;
            let code = machine.character(*word).filter(|code| (b' '..=b'~').contains(code));
            let character = code.map_or("   ".to_owned(), |code| format!("'{}'", char::from(code)));
            let digits = (1_u64 << (bits - 1)).to_string().len() + 1;
            format!("{:digits$}  {} {character}", word.signed(bits), word.octal(bits))
        }
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, run: &Run, chosen: usize, scene: Scene) -> usize {
    let (variables, machine, theme) =
        (run.program.variables(&*run.machine), &*run.machine, canvas.theme());
    if variables.is_empty() {
        canvas
            .note(area, "There are no variables here. In this pane, Tab turns to the other pages.");
        return 1;
    }
    let changed = |variable: &Variable| scene.workbench.runner().has_changed(variable);
    let widest = |measure: &dyn Fn(&Variable) -> usize| {
        variables.iter().take(MEASURED).map(measure).max().unwrap_or_default()
    };
    let name_width = widest(&|variable| variable.name.chars().count());
    let value_width = widest(&|variable| spelling(&variable.value, machine).chars().count());
    let across = ((usize::from(area.width) + 2) / (name_width + value_width + 5)).max(1);

    let focused = scene.focus == PaneId::Inspector;
    let chosen = moved(chosen, 0, variables.len());
    let shown = variables.iter().position(changed).filter(|_| !focused).unwrap_or(chosen);
    let rows =
        page_of(shown / across, area.height.into(), variables.len().div_ceil(across)).map(|row| {
            let cells = variables.iter().enumerate().skip(row * across).take(across).flat_map(
                |(index, variable)| {
                    let watched = if scene.workbench.runner().is_watched(variable.address) {
                        "◆"
                    } else {
                        " "
                    };
                    let (star, role) =
                        if changed(variable) { ("*", Role::Current) } else { (" ", Role::Text) };
                    let name_role =
                        if focused && index == chosen { Role::Selection } else { Role::Label };
                    let pieces = [
                        theme.span(Role::Fault, watched),
                        theme.span(name_role, format!("{:name_width$}", variable.name)),
                        theme.span(Role::Key, format!(" {star}")),
                        theme.span(
                            role,
                            format!("{:value_width$}", spelling(&variable.value, machine)),
                        ),
                        theme.span(Role::Text, "  "),
                    ];
                    pieces.map(|span| Piece::new(span, Target::Item(index)))
                },
            );
            cells.collect::<Vec<_>>()
        });
    area.rows().zip(rows).for_each(|(area, row)| canvas.pieces(area, &row));
    across
}
