//! The top line: the open files, the language, and what the machine is doing.

use ratatui::layout::Rect;
use ratatui::style::Modifier;

use crate::ide::command::Command;
use crate::ide::intent::Target;
use crate::ide::scene::{Canvas, Piece, Scene};
use crate::language::Takes;
use crate::session::Status;
use crate::widget::{Role, Theme, fitting_around, width};
use crate::workbench::Project;

const NAME: &str = " retro8 ";
/// A longer file name loses its middle.
const LONGEST_NAME: usize = 28;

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

pub fn draw(canvas: &mut Canvas, area: Rect, scene: Scene) {
    let (theme, area) = (canvas.theme(), Rect { height: 1, ..area });
    canvas.fill(area, Role::Bar);
    let state = machine_state(theme, scene);
    let room = usize::from(area.width).saturating_sub(width(&state) + 1);
    let tabs = scene.workbench.projects().iter().enumerate().map(|(index, project)| {
        let role = if index == scene.workbench.front() { Role::Tab } else { Role::Bar };
        let star = if project.is_modified() { " *" } else { "" };
        let mut span = theme.span(role, format!(" {}{star} ", shortened(project.source().name())));
        if role == Role::Tab {
            // The bar's own ground must not show through a tab that has none.
            span.style.bg.get_or_insert(theme[Role::Text].bg.unwrap_or_default());
        }
        Piece::new(span, Target::File(index))
    });
    let mut row = fitting_around(tabs.collect(), scene.workbench.front(), room, theme[Role::Bar]);
    // As the tabs take the room, the product's name goes, and then the language is named briefly.
    let names =
        [language_title(scene.project()), scene.project().language().about().name.to_uppercase()];
    let language = names.iter().find(|name| width(&row) + name.len() + 2 <= room);
    let language = language.map(|name| theme.span(Role::Bar, format!("  {name}")));
    row.extend(language.map(|name| Piece::new(name, Target::Command(Command::Language))));
    if width(&row) + NAME.len() <= room {
        row.insert(0, theme.span(Role::Bar, NAME).into());
    }
    canvas.right(area, &state);
    canvas.pieces(area, &row);
}

fn machine_state(theme: &Theme, scene: Scene) -> Vec<Piece> {
    let (workbench, session, runner) = (scene.workbench, scene.session(), scene.workbench.runner());
    let elsewhere = workbench.owner().filter(|_| !workbench.has_machine());
    let clock = match (elsewhere, session.run(), session.dialogue()) {
        (Some(owner), ..) => format!("in {}", shortened(owner.source().name())),
        (_, Some(_), None) if session.is_begun() && !workbench.run_is_current() => {
            "older text".into()
        }
        (_, None, Some(_)) => "on-line".to_owned(),
        _ => format!("{:.1} s", runner.reading().time.duration().as_secs_f64()),
    };
    let speed = theme.span(Role::Bar, format!("{} ", runner.speed().name()));
    let searching = session.search_progress().map(|done| format!("SEARCHING {:.0}%", done * 100.0));
    vec![
        theme
            .span(Role::Bar, searching.as_deref().unwrap_or(status_word(runner.status())))
            .patch_style(Modifier::BOLD)
            .into(),
        theme.span(Role::Bar, format!("  {clock}  ")).into(),
        Piece::new(speed, Target::Command(Command::Speed)),
    ]
}

fn shortened(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    if characters.len() <= LONGEST_NAME {
        return name.to_owned();
    }
    let (head, tail) =
        (&characters[..LONGEST_NAME / 2], &characters[characters.len() - LONGEST_NAME / 2 + 1..]);
    head.iter().chain(&['…']).chain(tail).collect()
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
