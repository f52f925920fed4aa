//! What stands at the right of a line: its variables' values, or the teacher's comment.

use ratatui::text::Line;

use crate::ide::scene::Scene;
use crate::session::Document;
use crate::widget::{Role, Theme};

/// While the machine is stopped, the values named by its line and by those just obeyed, by row.
pub fn values(theme: &Theme, scene: Scene) -> Vec<(usize, Line<'static>)> {
    let (session, runner) = (scene.session(), scene.workbench.runner());
    let Some(run) = scene.workbench.run_of(Document::Source).filter(|_| runner.is_paused()) else {
        return Vec::new();
    };
    let statements =
        session.statement().into_iter().chain(session.recent_statements().iter().copied());
    let mut lines: Vec<usize> =
        statements.map(|span| run.source.text.line_of(span.start)).collect();
    lines.sort_unstable();
    lines.dedup();
    let noted = lines.into_iter().map(|line| {
        let variables = run.program.variables_on(&*run.machine, &run.source.text, line);
        let spans = variables.iter().flat_map(|variable| {
            let words = variable.with_value(run.machine.shape().bits);
            let span = match runner.earlier().has_changed(variable, &*run.machine) {
                true => theme.span(Role::Current, format!("*{words}")),
                false => theme.span(Role::Value, words),
            };
            [theme.span(Role::Text, "  "), span]
        });
        (line - 1, spans.skip(1).collect())
    });
    noted.collect()
}

/// The released comments whose lines are still as they were handed in, by row.
pub fn comments(theme: &Theme, scene: Scene) -> Vec<(usize, Line<'static>)> {
    let (project, editor) = (scene.project(), scene.project().source().editor());
    let released = project.exercise().and_then(|it| it.assignment()?.released.as_ref());
    let comments = released.into_iter().flat_map(|mark| &mark.comments);
    let placed = comments.filter_map(|comment| {
        let row = comment.line.checked_sub(1)?;
        let is_same = editor.line(row).trim() == comment.source.trim();
        is_same.then(|| (row, theme.line(Role::Warning, format!("◀ {}", comment.text))))
    });
    placed.collect()
}
