//! Breakpoints, which belong to lines of the text, and how a run is told of them.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::Workbench;
use crate::editor::Breakpoints;
use crate::language::Run;
use crate::session::{Breakpoint, Condition, Document};
use crate::source::{Address, Statement};

impl Workbench {
    pub fn toggle_breakpoint(&mut self, row: usize) {
        self.change_breakpoints(|breakpoints| breakpoints.toggle(row));
    }

    /// Clears every breakpoint and watch.
    pub fn clear_stops(&mut self) {
        self.change_breakpoints(Breakpoints::clear);
        self.runner.set_watches(Vec::new());
    }

    /// Sets a breakpoint that stops only while `typed` holds, or always if that is blank.
    /// An error changes nothing.
    pub fn set_condition(&mut self, row: usize, typed: &str) -> Result<(), String> {
        let typed = Some(typed.trim()).filter(|typed| !typed.is_empty());
        if let Some(condition) = typed.map(Condition::parse).transpose()? {
            let program = self.project_mut().analyse().runnable().map(Arc::clone);
            match (self.run_of(Document::Source), program) {
                (Some(run), _) => condition.check(run)?,
                (_, Some(program)) => {
                    condition.check(&Run::new(program, self.project().as_source()))?
                }
                // A text with faults has no names yet, so they are judged at the breakpoint.
                (None, None) => {}
            }
        }
        self.change_breakpoints(|it| it.set(row).condition = typed.map(String::from));
        Ok(())
    }

    /// Sets a breakpoint that first stops at the hit that `typed` numbers. An error changes nothing.
    pub fn set_count(&mut self, row: usize, typed: &str) -> Result<(), String> {
        let count = if typed.trim().is_empty() { Some(1) } else { typed.trim().parse().ok() };
        let count = count.filter(|count| (1..=Breakpoint::MOST_COUNT).contains(count));
        let count = count.ok_or(format!("a count is from 1 to {}", Breakpoint::MOST_COUNT))?;
        self.change_breakpoints(|it| {
            it.set(row).count = NonZeroU64::new(count).filter(|_| count > 1)
        });
        Ok(())
    }

    fn change_breakpoints(&mut self, change: impl FnOnce(&mut Breakpoints)) {
        change(self.project_mut().buffer_mut(Document::Source).editor_mut().breakpoints_mut());
        self.send_breakpoints();
    }

    /// Gives the run one breakpoint for each of the text's, in order. A run of older text keeps
    /// those that it had.
    pub(super) fn send_breakpoints(&mut self) {
        let set = self.project().source().editor().breakpoints();
        let breakpoints = match self.run_of(Document::Source) {
            _ if self.has_machine() && set.iter().next().is_none() => Vec::new(),
            None => return,
            Some(run) => {
                let entries = Entries::of(run);
                let each = set.iter().map(|(row, breakpoint)| Breakpoint {
                    condition: breakpoint
                        .condition
                        .as_deref()
                        .and_then(|it| Condition::parse(it).ok()),
                    count: breakpoint.count.map_or(1, NonZeroU64::get),
                    ..Breakpoint::at(entries.at(row))
                });
                each.collect()
            }
        };
        self.runner.set_breakpoints(breakpoints);
    }
}

/// Where control enters the lines of a run's text.
pub struct Entries<'a> {
    run: &'a Run,
    in_order: Vec<&'a Statement>,
}

impl<'a> Entries<'a> {
    pub fn of(run: &'a Run) -> Self {
        let mut in_order: Vec<&Statement> = run.program.map().statements().iter().collect();
        in_order.sort_by_key(|statement| statement.span.start);
        Self { run, in_order }
    }

    /// Those of `row`, or of the next row that has any code.
    pub fn at(&self, row: usize) -> Vec<Address> {
        let start = self.run.source.text.line_span(row + 1).start;
        let rest = &self.in_order[self.in_order.partition_point(|it| it.span.start < start)..];
        let first = rest.iter().take_while(|statement| statement.span.start == rest[0].span.start);
        first.map(|statement| statement.code.start).collect()
    }
}
