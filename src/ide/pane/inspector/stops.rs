//! One list of the breakpoints and the watches.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::grid::Grid;
use crate::ide::command::Command;
use crate::ide::intent::{PaneId, Target};
use crate::ide::pane::source::breakpoint_sign;
use crate::ide::scene::{Canvas, Scene};
use crate::session::{Document, Watch};
use crate::source::count;
use crate::widget::{Role, Theme, page_of};
use crate::workbench::Workbench;

#[derive(Clone, Debug)]
pub enum Stop {
    /// At this row of the source.
    Breakpoint(usize),
    Watch(Watch),
}

pub fn all(workbench: &Workbench) -> Vec<Stop> {
    let rows = workbench.project().source().editor().breakpoints().iter();
    let watches = workbench.runner().session().watches().iter().cloned().map(Stop::Watch);
    rows.map(|(row, _)| Stop::Breakpoint(row))
        .chain(watches.filter(|_| workbench.has_machine()))
        .collect()
}

pub fn draw(canvas: &mut Canvas, area: Rect, grid: &mut Grid, scene: Scene) {
    let stops = all(scene.workbench);
    grid.length = stops.len();
    grid.move_by(0);
    if stops.is_empty() {
        let [plain, condition, watch] =
            [Command::Breakpoint, Command::BreakIf, Command::WatchName].map(|it| scene.advice(it));
        let words = format!(
            "{plain} sets a breakpoint on the cursor's line, and {condition} one with a condition. {watch} watches a variable."
        );
        return canvas.note(area, &words);
    }
    for (index, row) in page_of(grid.chosen, area.height.into(), stops.len()).zip(area.rows()) {
        let is_chosen = index == grid.chosen && scene.focus == PaneId::Inspector;
        let role = if is_chosen { Role::Selection } else { Role::Label };
        canvas.words(row, described(canvas.theme(), &stops[index], index, role, scene));
        canvas.target(row, Target::Item(index));
    }
}

fn described(theme: &Theme, stop: &Stop, index: usize, role: Role, scene: Scene) -> Line<'static> {
    let editor = scene.project().source().editor();
    let (sign, name, when, remark) = match stop {
        &Stop::Breakpoint(row) => {
            let breakpoint = editor.breakpoints().get(row).cloned().unwrap_or_default();
            let condition = breakpoint.condition.iter().map(|condition| format!(" if {condition}"));
            let from = breakpoint.count.map(|count| format!(" from hit {count}"));
            let run =
                scene.workbench.run_of(Document::Source).filter(|_| scene.session().is_begun());
            let hits =
                run.map(|_| format!(", {}", count(scene.session().hits(index) as usize, "hit")));
            let when: String = condition.chain(from).chain(hits).collect();
            let written = editor.line(row).trim().replace('\t', " ");
            (breakpoint_sign(&breakpoint), format!("line {}", row + 1), when, written)
        }
        Stop::Watch(Watch { name, address }) => {
            let value = scene.session().run().map(|run| {
                run.program.value_at(&*run.machine, *address).brief(run.machine.shape().bits)
            });
            (
                "◆",
                name.clone(),
                " when it changes".into(),
                format!("now {}", value.unwrap_or_default()),
            )
        }
    };
    Line::from(vec![
        theme.span(Role::Fault, format!("{sign} ")),
        theme.span(role, name),
        theme.span(Role::Text, when),
        theme.span(Role::Faint, format!("  {remark}")),
    ])
}
