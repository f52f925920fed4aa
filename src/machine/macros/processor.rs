//! The work that both compilers share: read the macros, then read, match and expand each statement.

use std::sync::Arc;

use super::deck::{Cursor, Deck, Reading};
use super::definition::{Flags, Macros, Sequel};
use super::dialect::{Dialect, Flow};
use super::works::{Job, Results, Works};
use crate::device::Output;

/// What a small piece of work is reckoned at in [`Results::effort`], besides its characters.
const LEAST_EFFORT: u64 = 8;

#[derive(Clone, Debug, Default)]
pub enum Phase {
    #[default]
    FlagLine,
    Defining,
    /// Between statements, with the next yet to be read.
    Fetching,
    /// Between statements, with the next read and matched.
    Ready(Arc<Job>),
    /// At this piece of the present job's code body.
    Expanding(usize),
    Ended,
}

#[derive(Clone, Debug, Default)]
pub struct Processor<D> {
    pub dialect: D,
    pub phase: Phase,
    pub cursor: Cursor,
    pub flags: Flags,
    pub macros: Arc<Macros>,
    /// The statement being expanded, or else the one before.
    pub job: Option<Arc<Job>>,
    pub results: Results,
    /// The first definitions count as one step, and then each statement does.
    pub steps: u64,
}

impl<D: Dialect> Processor<D> {
    /// Does a small piece of work. If it is interrupted it has done nothing, and can be tried again.
    pub fn advance(
        &mut self,
        source: &str,
        input: Option<&str>,
        output: &mut Output,
    ) -> Reading<()> {
        let before = self.cursor.last.span.end;
        self.act(Deck { source, input, cursor: self.cursor }, output)?;
        let read = self.cursor.last.span.end.saturating_sub(before);
        self.results.effort += LEAST_EFFORT + read as u64;
        Ok(())
    }

    fn act(&mut self, mut deck: Deck, output: &mut Output) -> Reading<()> {
        match self.phase {
            Phase::FlagLine => {
                self.flags = D::flag_line(&mut deck)?;
                self.phase = Phase::Defining;
            }
            Phase::Defining => {
                let sequel = Arc::make_mut(&mut self.macros).define::<D>(&mut deck, self.flags)?;
                if sequel == Sequel::Statements {
                    // The first statement is on a new card even if a comma ended the last template.
                    deck.cursor.mid_card &= self.job.is_some();
                    self.end_step(Phase::Fetching);
                }
            }
            Phase::Fetching => {
                let statement = D::statement(&mut deck, self.flags)?;
                let matched = self.macros.find(&statement, D::MATCHING, &mut self.results.effort);
                let number = self.steps as usize;
                self.phase = Phase::Ready(Arc::new(Job { number, statement, matched }));
            }
            Phase::Ready(ref job) => {
                self.job = Some(Arc::clone(job));
                self.results.punched.clear();
                self.phase = Phase::Expanding(0);
            }
            Phase::Expanding(index) => return self.expand(index, deck, output),
            Phase::Ended => {}
        }
        self.cursor = deck.cursor;
        Ok(())
    }

    fn expand(&mut self, index: usize, deck: Deck, output: &mut Output) -> Reading<()> {
        let Self { dialect, flags, macros, job: Some(job), results, .. } = self else {
            return Ok(());
        };
        let mut works = Works { deck, flags: *flags, macros, results, output };
        let flow = match job.matched.as_ref().and_then(|it| it.definition.body.get(index)) {
            Some(piece) => dialect.expand(piece, job, &mut works)?,
            None => dialect.conclude(job, &mut works),
        };
        self.cursor = works.deck.cursor;
        match flow {
            Flow::SamePiece => {}
            Flow::NextPiece => self.phase = Phase::Expanding(index + 1),
            Flow::NextStatement => self.end_step(Phase::Fetching),
            Flow::Definitions => self.phase = Phase::Defining,
            Flow::End => self.end_step(Phase::Ended),
        }
        Ok(())
    }

    /// What the deck lacks, if it ends here.
    pub fn wanted(&self) -> String {
        match self.phase {
            Phase::FlagLine => "the flag line".into(),
            Phase::Defining => {
                format!("`{0}{0}` in column 1, after the last macro", self.flags.code_end)
            }
            Phase::Expanding(_) => "the line that ends what this switch reads".into(),
            Phase::Fetching | Phase::Ready(_) | Phase::Ended => D::ENDING.into(),
        }
    }

    fn end_step(&mut self, next: Phase) {
        self.steps += 1;
        self.phase = next;
    }

    /// The statement that is being expanded, or is about to be.
    pub fn present_job(&self) -> Option<&Job> {
        match &self.phase {
            Phase::Ready(job) => Some(job),
            Phase::Fetching => None,
            _ => self.job.as_deref(),
        }
    }
}
