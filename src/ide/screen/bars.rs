//! The top line, the message, and the bottom line of keys.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Modifier;

use crate::ide::command::Command;
use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::language::Takes;
use crate::session::Status;
use crate::widget::{Role, below, width};
use crate::workbench::Project;

const MOST_MESSAGE_ROWS: usize = 4;
/// How to find a command, how to get help, and how to leave.
pub const ALWAYS: &[Hint] = &[
    Hint::Command(Command::Palette, "Commands"),
    Hint::Command(Command::Help, "Help"),
    Hint::Command(Command::Quit, "Quit"),
];

/// What the machine is doing, in a word.
pub const fn status_word(status: &Status) -> &'static str {
    match status {
        Status::Running => "RUNNING",
        Status::Idle | Status::Waiting(_) => "WAITING",
        Status::Ready | Status::Stopped(_) => "STOPPED",
        Status::Halted(_) | Status::Finished(_) => "HALTED",
        Status::Fault(_) => "FAULT",
    }
}

pub fn draw_top_line(canvas: &mut Canvas, area: Rect, scene: Scene) {
    let (runner, source) = (scene.workbench.runner(), scene.project().source());
    let (theme, area) = (canvas.theme(), Rect { height: 1, ..area });
    let bold = |text: &str| theme.span(Role::Bar, text).patch_style(Modifier::BOLD);
    canvas.fill(area, Role::Bar);
    let older = scene.session().run().is_some()
        && scene.session().is_begun()
        && !scene.workbench.run_is_current()
        && scene.session().dialogue().is_none();
    let clock = match scene.session().run() {
        _ if older => "older text".to_owned(),
        None if scene.session().dialogue().is_some() => "on-line".to_owned(),
        _ => format!("{:.1} s", runner.reading().time.duration().as_secs_f64()),
    };
    let speed = Piece::new(
        theme.span(Role::Bar, format!("{} ", runner.speed().name())),
        Target::Command(Command::Speed),
    );
    let right = [
        bold(status_word(runner.status())).into(),
        theme.span(Role::Bar, format!("  {clock}  ")).into(),
        speed,
    ];
    let star = if source.is_modified() { " *" } else { "" };
    let name = format!(" {}{star}", source.name());
    let left = vec![
        theme.span(Role::Bar, " retro8 "),
        bold(&name),
        theme.span(Role::Bar, format!("   {}", language_title(scene.project()))),
    ];
    canvas.line(
        Rect { width: area.width.saturating_sub(width(&right) as u16 + 1), ..area },
        &left.into(),
    );
    canvas.right(area, &right);
}

/// The language, with its choices and flags.
fn language_title(project: &Project) -> String {
    let about = project.language().about();
    let options = about.options.iter().filter_map(|spec| match spec.takes {
        Takes::Nothing => project.options().flag(spec).then(|| spec.name.to_owned()),
        Takes::Choice(_) => Some(project.options().choice(spec).to_uppercase()),
        Takes::Number { .. } => None,
    });
    [about.title.to_owned()].into_iter().chain(options).collect::<Vec<_>>().join(" ")
}

/// The message lies over the foot of the panes, so that nothing has to move for it.
pub fn draw_message(canvas: &mut Canvas, body: Rect, kept: u16, role: Role, words: &str) {
    let mut rows = canvas.theme().wrapped(role, words, usize::from(body.width) - 2, 0);
    rows.truncate(MOST_MESSAGE_ROWS);
    let kept = usize::from(kept);
    let top = below(body, usize::from(body.height).saturating_sub(rows.len() + kept));
    let area = Rect { height: top.height.min(rows.len() as u16), ..top };
    canvas.fill(area, Role::Text);
    canvas.lines(area.inner(Margin::new(1, 0)), &rows);
}

/// As many as fit, but always those at the end: how to get help, and how to leave.
pub fn draw_hints(canvas: &mut Canvas, area: Rect, scene: Scene, hints: &[Hint], always: &[Hint]) {
    let theme = canvas.theme();
    let spell = |hint: &Hint| -> Option<Vec<Piece>> {
        let (keys, label, target) = match *hint {
            Hint::Command(command, label) => {
                (scene.keymap.keys(command).next()?.brief(), label, Some(Target::Command(command)))
            }
            Hint::Keys(keys, label) => (keys.to_owned(), label, None),
        };
        let pieces = [
            theme.span(Role::Key, format!(" {keys}")),
            theme.span(Role::Text, format!(" {label} ")),
        ];
        Some(pieces.into_iter().map(|span| Piece { span, target }).collect())
    };
    let mut last: Vec<Piece> = always.iter().filter_map(spell).flatten().collect();
    let mut row = Vec::new();
    for mut item in hints.iter().filter_map(spell) {
        if width(&row) + width(&item) + width(&last) <= usize::from(area.width) + 1 {
            row.append(&mut item);
        }
    }
    row.append(&mut last);
    canvas.pieces(area, &row);
}

/// The keys that matter now, the most useful first.
pub fn hints(scene: Scene, own: Vec<Hint>) -> Vec<Hint> {
    use Command::{
        Breakpoint, Inspector, NextFault, NextPane, Run, Speed, Step, StepBack, StepOver, Stop,
        Zoom,
    };
    let hint = Hint::Command;
    let faulty = scene.project().analysis().compilation().runnable().is_none();
    let mut hints = match scene.session().status() {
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
    hints.extend(scene.workbench.runner().is_paused().then_some(hint(StepOver, "Over")));
    hints.extend([hint(Breakpoint, "Break"), hint(Inspector, "Inspector")]);
    hints
}
