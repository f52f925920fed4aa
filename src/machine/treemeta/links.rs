//! Obeys the links between items: branches, repetitions, backup and returns.

use std::sync::Arc;

use super::faults::Trouble;
use super::processor::Subject;
use super::usage::Held;
use super::{Code, Link, Order, RuleNumber, Tree, TreeMetaProcessor};
use crate::machine::interpreter::{Chain, Furthest};
use crate::source::Address;

/// All that backup restores.
#[derive(Clone)]
pub struct Mark {
    resume: Address,
    cursor: usize,
    stack: Chain<Tree>,
    node_name: Option<RuleNumber>,
    callers: usize,
    counts: usize,
    idle: u64,
    held: Held,
}

impl TreeMetaProcessor {
    /// Goes on to the next item. Every loop of links holds an item, so this ends.
    pub(super) fn follow_links(&mut self, code: &Code) -> Result<(), Trouble> {
        while let Order::Link(link) = code.at(self.counter) {
            self.usage.extra_work += 1;
            self.counter = self.link(link)?.unwrap_or(Address(self.counter.0 + 1));
        }
        Ok(())
    }

    /// Gives the address to go to, unless that is the next.
    fn link(&mut self, link: &Link) -> Result<Option<Address>, Trouble> {
        match link {
            Link::Branch(to) => return Ok(Some(*to)),
            Link::BranchIfTrue(to) => return Ok(self.switch.then_some(*to)),
            Link::BranchIfFalse(to) => return Ok((!self.switch).then_some(*to)),
            Link::Require if !self.switch => return self.back_up().map(Some),
            Link::Insist if !self.switch => return Err(Trouble::NoMatch),
            Link::Note(note) if !self.switch => self.note = Some(Arc::clone(note)),
            Link::Require | Link::Insist | Link::Note(_) => {}
            Link::BeginCount => self.counts.push(0),
            Link::Count { again, least, most } => {
                let rounds = self.counts.pop().unwrap_or(0).saturating_add(self.switch.into());
                if self.switch && most.is_none_or(|most| rounds < most) {
                    self.counts.push(rounds);
                    return Ok(Some(*again));
                }
                self.switch = rounds >= *least;
                if self.switch {
                    self.note = None;
                } else if rounds > 0 {
                    return self.back_up().map(Some);
                }
            }
            Link::Mark(resume) => self.marks.push(Mark {
                resume: *resume,
                cursor: self.cursor,
                stack: self.stack.clone(),
                node_name: self.node_name,
                callers: self.callers.len(),
                counts: self.counts.len(),
                idle: self.idle,
                held: self.usage.mark(self.marks.is_empty()),
            }),
            Link::Release => {
                if let Some(mark) = self.marks.pop() {
                    self.usage.release(mark.held);
                }
            }
            Link::CutStack => {
                if let (true, Subject::Parse { trees, .. }) = (self.switch, &self.frame.subject) {
                    for _ in *trees..self.stack.len() {
                        self.pop_tree();
                    }
                }
            }
            Link::Return => {
                let caller = self.callers.pop().ok_or(Trouble::MainRuleEnds)?;
                let ended = std::mem::replace(&mut self.frame, caller);
                if let (false, Subject::Unparse(node)) = (self.switch, ended.subject) {
                    self.refused = Some(node);
                }
                return Ok(Some(ended.exit));
            }
        }
        Ok(None)
    }

    /// Meets a syntax error, and gives the next alternative if backup allows one.
    fn back_up(&mut self) -> Result<Address, Trouble> {
        let mark = self.marks.pop().ok_or(Trouble::SyntaxError)?;
        if self.cursor > mark.cursor {
            let tried = std::mem::take(&mut self.tried);
            if self.cursor >= self.furthest.offset {
                self.furthest = Furthest { offset: self.cursor, tried };
            }
        }
        self.cursor = mark.cursor;
        self.stack = mark.stack;
        self.usage.held = mark.held;
        self.node_name = mark.node_name;
        if let Some(frame) = self.callers.drain(mark.callers..).next() {
            self.frame = frame;
        }
        self.counts.truncate(mark.counts);
        // Input that is given back was not taken, so it does not excuse the items before it.
        self.idle = self.idle.max(mark.idle);
        self.switch = false;
        Ok(mark.resume)
    }
}
