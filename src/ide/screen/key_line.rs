//! The bottom line: the keys that matter now.

use ratatui::layout::Rect;

use crate::ide::command::Command;
use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::session::Status;
use crate::widget::{Role, Theme, width};

/// How to find a command, how to get help, and how to leave.
const ALWAYS: [(Command, &str); 3] =
    [(Command::Palette, "Commands"), (Command::Help, "Help"), (Command::Quit, "Quit")];

/// As many as fit of the pane's `own` keys and the machine's, and then [`ALWAYS`].
pub fn draw(canvas: &mut Canvas, area: Rect, scene: Scene, own: Vec<Hint>) {
    let (theme, columns) = (canvas.theme(), usize::from(area.width));
    let always = ALWAYS.map(|(command, label)| Hint::Command(command, label));
    let mut last = spelt(theme, scene, &always, columns);
    let second = second_keys(theme, scene);
    // Someone whose terminal takes the first keys must see the second at once; later they can wait.
    let is_at_start = scene.focus == PaneId::Source && !scene.session().is_begun() && columns >= 80;
    let kept = width(&last) + if is_at_start { width(&second) } else { 0 };
    let mut row = spelt(theme, scene, &hints(scene, own), columns.saturating_sub(kept));
    row.append(&mut last);
    if width(&row) + width(&second) <= columns + 1 {
        row.extend(second);
    }
    canvas.pieces(area, &row);
}

/// An overlay's keys, and no others.
pub fn draw_only(canvas: &mut Canvas, area: Rect, scene: Scene, hints: &[Hint]) {
    canvas.pieces(area, &spelt(canvas.theme(), scene, hints, area.width.into()));
}

/// Those of `hints` that fit in `columns`, but for the blank after the last.
fn spelt(theme: &Theme, scene: Scene, hints: &[Hint], columns: usize) -> Vec<Piece> {
    let spell = |hint: &Hint| {
        let (keys, label, target) = match *hint {
            Hint::Command(command, label) => {
                (scene.keymap.keys(command).next()?.brief(), label, Some(Target::Command(command)))
            }
            Hint::Keys(keys, label) => (keys.to_owned(), label, None),
        };
        let spans = [
            theme.span(Role::Key, format!(" {keys}")),
            theme.span(Role::Text, format!(" {label} ")),
        ];
        Some(spans.map(|span| Piece { span, target }))
    };
    let mut row = Vec::new();
    for item in hints.iter().filter_map(spell) {
        if width(&row) + width(&item) <= columns + 1 {
            row.extend(item);
        }
    }
    row
}

/// `or Alt-P/H/Q`, if each of [`ALWAYS`] has a second key with Alt.
fn second_keys(theme: &Theme, scene: Scene) -> Vec<Piece> {
    let letter = |(command, _)| scene.keymap.keys(command).skip(1).find_map(|key| key.with_alt());
    let [Some(commands), Some(help), Some(quit)] = ALWAYS.map(letter) else { return Vec::new() };
    let letters = format!("{commands}/{help}/{quit}").to_uppercase();
    vec![
        theme.span(Role::Faint, "or ").into(),
        theme.span(Role::Key, format!("Alt-{letters} ")).into(),
    ]
}

/// The keys that matter now, the most useful first.
fn hints(scene: Scene, own: Vec<Hint>) -> Vec<Hint> {
    use Command::{
        Breakpoint, Inspector, NextFault, NextPane, Run, Speed, Step, StepBack, StepOver, Stop,
        Zoom,
    };
    let hint = Hint::Command;
    let faulty = scene.workbench.error_count() > 0;
    let mut hints = match scene.session().status() {
        status if !scene.workbench.has_machine() => [hint(Run, "Run")]
            .into_iter()
            .chain(status.is_under_way().then_some(hint(Stop, "Stop")))
            .collect(),
        _ if scene.workbench.correction().is_some() && scene.focus == PaneId::Teletype => {
            vec![hint(Command::Recall, "Recall the text"), hint(Stop, "Leave")]
        }
        _ if scene.session().dialogue().is_some() => {
            vec![hint(Stop, "Leave"), hint(Speed, "Speed")]
        }
        status if status.is_under_way() => vec![hint(Stop, "Stop"), hint(Speed, "Speed")],
        Status::Stopped(_) if scene.workbench.run_is_current() => {
            vec![hint(Run, "Go on"), hint(Step, "Step"), hint(StepBack, "Back")]
        }
        Status::Fault(_) if scene.workbench.run_is_current() => {
            vec![hint(Run, "Run"), hint(StepBack, "Back"), hint(NextFault, "Fault")]
        }
        // As wide as Step, so that the line holds still while faults come and go.
        _ if faulty => vec![hint(Run, "Run"), hint(NextFault, "Mend")],
        _ => vec![hint(Run, "Run"), hint(Step, "Step")],
    };
    let pane = hint(NextPane, "Pane");
    if matches!(scene.focus, PaneId::Source | PaneId::Input | PaneId::Teletype) {
        hints.extend([pane].into_iter().chain(own));
    } else {
        hints.splice(0..0, own.into_iter().chain([pane]));
    }
    hints.splice(0..0, scene.project().exercise().map(|_| hint(Command::Check, "Check")));
    if scene.zoomed {
        hints.insert(0, hint(Zoom, "Unzoom"));
    }
    if scene.workbench.runner().is_paused() && scene.workbench.has_machine() {
        hints.extend([
            hint(StepOver, "Over"),
            hint(Command::WhoWrote, "Who wrote"),
            hint(Command::Timeline, "Timeline"),
        ]);
    }
    hints.extend((scene.workbench.projects().len() > 1).then_some(hint(Command::NextTab, "Tab")));
    hints.extend([hint(Breakpoint, "Break"), hint(Inspector, "Inspector")]);
    hints
}
