//! Obeys parse rules, and the links between all items.

use std::sync::Arc;

use super::faults::Trouble;
use super::recognisers::{self, Gap};
use super::{Cell, Code, Item, Link, Node, Order, Recogniser, RuleNumber, Tree};
use crate::device::{Devices, Output};
use crate::machine::interpreter::input::{MOST_IDLE, Tried};
use crate::machine::interpreter::{Chain, MOST_CALLS, Processor};
use crate::machine::{Intake, LampRow, Stop};
use crate::source::Address;

/// What a call is of.
#[derive(Clone)]
pub(super) enum Subject {
    /// With the depth of the stack when it began.
    Parse(RuleNumber, usize),
    Unparse(Arc<Node>),
}

#[derive(Clone)]
pub(super) struct Frame {
    pub subject: Subject,
    exit: Address,
    pub labels: [Option<u64>; Cell::COUNT],
}

/// All that backup restores.
#[derive(Clone)]
struct Mark {
    resume: Address,
    cursor: usize,
    stack: Chain<Tree>,
    node_name: Option<RuleNumber>,
    callers: usize,
    counts: usize,
}

#[derive(Clone)]
pub struct TreeMetaProcessor {
    pub(super) counter: Address,
    pub(super) switch: bool,
    cursor: usize,
    gap: Gap,
    pub stack: Chain<Tree>,
    pub node_name: Option<RuleNumber>,
    pub(super) frame: Frame,
    callers: Vec<Frame>,
    /// The rounds so far of each open repetition.
    counts: Vec<u32>,
    marks: Vec<Mark>,
    pub(super) labels_made: u64,
    pub work: i64,
    pub(super) greatest_work: i64,
    /// Parse items since input was last taken.
    idle: u64,
    pub(super) tried: Tried,
    pub(super) note: Option<Arc<str>>,
    /// The furthest place from which it has backed up, and what it tried there.
    pub(super) furthest: (usize, Tried),
    /// The node whose rule was last false.
    pub(super) refused: Option<Arc<Node>>,
}

impl TreeMetaProcessor {
    pub fn depth(&self) -> usize {
        self.callers.len() + 1
    }

    fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        [&self.frame].into_iter().chain(self.callers.iter().rev())
    }

    /// Each open rule and the item that called it, innermost first.
    pub fn calls(&self, code: &Code) -> impl Iterator<Item = (String, Option<Address>)> {
        self.frames().map(|frame| {
            let name = match &frame.subject {
                Subject::Parse(rule, _) => code.rule_name(*rule).to_owned(),
                Subject::Unparse(node) => node.written(code, 1),
            };
            (name, frame.exit.0.checked_sub(1).map(Address))
        })
    }

    /// The nodes being unparsed, innermost first.
    pub fn unparsing(&self) -> impl Iterator<Item = &Arc<Node>> {
        self.frames().map_while(|frame| match &frame.subject {
            Subject::Unparse(node) => Some(node),
            Subject::Parse(..) => None,
        })
    }

    /// The labels of the innermost call.
    pub const fn labels(&self) -> &[Option<u64>] {
        &self.frame.labels
    }

    /// Where the next test will look.
    pub fn place(&self, code: &Code, text: &str) -> usize {
        self.gap.clone().skip(text, self.cursor, code.comments)
    }

    fn item(
        &mut self,
        item: &Item,
        code: &Code,
        text: &str,
        out: &mut Output,
    ) -> Result<(), Trouble> {
        if matches!(self.frame.subject, Subject::Parse(..)) {
            self.idle += 1;
            if self.idle > MOST_IDLE {
                return Err(Trouble::Runaway);
            }
        }
        self.switch = true;
        let mut callee = None;
        match item {
            Item::Test(wanted) | Item::TestAndPush(wanted) => {
                let at = self.gap.skip(text, self.cursor, code.comments);
                self.take(recognisers::prefix(text, at, wanted));
                if self.switch && matches!(item, Item::TestAndPush(_)) {
                    self.stack.push(Tree::Leaf(None, Arc::clone(wanted)));
                }
            }
            Item::Recognise(recogniser) => self.recognise(*recogniser, code, text),
            Item::Call(rule) => {
                let entry = code.parse_rules.get(rule.0).and_then(|rule| rule.entry);
                callee = entry.map(|entry| (Subject::Parse(*rule, self.stack.len()), entry));
            }
            Item::Empty => {}
            Item::Push(argument) => {
                let tree = self.make(argument)?;
                self.stack.push(tree);
            }
            Item::NameNode(name) => self.node_name = Some(*name),
            Item::Build(branches) => self.build(*branches)?,
            Item::UnparseTop => {
                let tree = self.stack.pop().ok_or(Trouble::TooFewTrees(1))?;
                callee = Self::unparse(tree, code, out)?;
            }
            Item::Fit(patterns) => self.fit(patterns),
            Item::Unparse(argument) => callee = Self::unparse(self.make(argument)?, code, out)?,
            Item::Work(work) => self.count_work(*work, out),
        }
        if self.switch && callee.is_none() {
            self.note = None;
        }
        let exit = Address(self.counter.0 + 1);
        self.counter = match callee {
            None => exit,
            Some(_) if self.depth() >= MOST_CALLS => return Err(Trouble::TooDeep),
            Some((subject, entry)) => {
                let frame = Frame { subject, exit, labels: [None; Cell::COUNT] };
                self.callers.push(std::mem::replace(&mut self.frame, frame));
                entry
            }
        };
        Ok(())
    }

    /// Ends a test: `end` is the offset after what it found, if it found it.
    fn take(&mut self, end: Option<usize>) {
        self.switch = end.is_some();
        match end {
            Some(end) if end > self.cursor => {
                (self.cursor, self.idle) = (end, 0);
                self.tried.clear();
            }
            Some(_) => {}
            None => self.tried.add(self.counter),
        }
    }

    fn recognise(&mut self, recogniser: Recogniser, code: &Code, text: &str) {
        let at = match recogniser {
            Recogniser::Character => self.cursor,
            _ => self.gap.skip(text, self.cursor, code.comments),
        };
        let found = recogniser.find(text, at);
        self.take(found.map(|(_, end)| end));
        if let Some((leaf, _)) = found {
            self.stack.push(Tree::Leaf(Some(recogniser), leaf.into()));
        }
    }

    fn build(&mut self, count: usize) -> Result<(), Trouble> {
        let name = self.node_name.ok_or(Trouble::NoNodeName)?;
        if self.stack.len() < count {
            return Err(Trouble::TooFewTrees(count));
        }
        let branches = self.stack.latest(count);
        self.cut_stack(self.stack.len() - count);
        self.stack.push(Tree::node(name, branches));
        Ok(())
    }

    fn cut_stack(&mut self, depth: usize) {
        while self.stack.len() > depth {
            self.stack.pop();
        }
    }

    /// Goes on to the next item. Every loop of links holds an item, so this ends.
    fn follow_links(&mut self, code: &Code) -> Result<(), Trouble> {
        while let Order::Link(link) = code.at(self.counter) {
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
            }),
            Link::Release => drop(self.marks.pop()),
            Link::CutStack => {
                if let (true, Subject::Parse(_, depth)) = (self.switch, &self.frame.subject) {
                    self.cut_stack(*depth);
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
            if self.cursor >= self.furthest.0 {
                self.furthest = (self.cursor, tried);
            }
        }
        (self.cursor, self.stack, self.node_name) = (mark.cursor, mark.stack, mark.node_name);
        if let Some(frame) = self.callers.drain(mark.callers..).next() {
            self.frame = frame;
        }
        self.counts.truncate(mark.counts);
        self.switch = false;
        Ok(mark.resume)
    }
}

impl Processor for TreeMetaProcessor {
    type Code = Code;

    const INTAKE: Intake = Intake::Text;

    fn new(code: &Code) -> Self {
        let subject = Subject::Parse(RuleNumber(0), 0);
        let mut processor = Self {
            counter: code.parse_rules.first().and_then(|main| main.entry).unwrap_or_default(),
            switch: true,
            cursor: 0,
            gap: Gap::default(),
            stack: Chain::default(),
            node_name: None,
            frame: Frame { subject, exit: Address(0), labels: [None; Cell::COUNT] },
            callers: Vec::new(),
            counts: Vec::new(),
            marks: Vec::new(),
            labels_made: 0,
            work: 0,
            greatest_work: 0,
            idle: 0,
            tried: Tried::default(),
            note: None,
            furthest: Default::default(),
            refused: None,
        };
        // The links before a rule's first item cannot fail.
        let _ = processor.follow_links(code);
        processor
    }

    fn obey(&mut self, code: &Code, text: &str, devices: &mut Devices) -> Result<(), Stop> {
        let result = match code.at(self.counter) {
            Order::Item(item) => self.item(item, code, text, &mut devices.output),
            Order::Link(_) => Ok(()),
        };
        let result = result.and_then(|()| self.follow_links(code));
        result.map_err(|trouble| self.explain(trouble, code, text))
    }

    fn next_order(&self) -> Address {
        self.counter
    }

    fn footprint(&self) -> usize {
        size_of_val(self.callers.as_slice())
            + size_of_val(self.marks.as_slice())
            + size_of_val(self.counts.as_slice())
    }

    fn lamps(&self, code: &Code, _: &str) -> Vec<LampRow> {
        super::panel::lamps(self, code)
    }

    fn registers(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("COUNTER", self.counter.0.into()),
            ("SWITCH", self.switch.into()),
            ("INPUT", self.cursor as u64),
            ("CALLS", self.depth() as u64),
            ("TREES", self.stack.len() as u64),
            ("LABELS", self.labels_made),
        ]
    }

    fn disassemble(code: &Code, address: Address) -> String {
        super::disassemble::order(code, address)
    }
}
