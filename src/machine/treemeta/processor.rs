//! The machine's state, and how it obeys one item.

use std::sync::Arc;

use super::faults::Trouble;
use super::gap::Gap;
use super::links::Mark;
use super::recognisers;
use super::{Cell, Code, Item, Label, Node, Order, Recogniser, RuleNumber, Tree};
use crate::device::{Devices, Output};
use crate::machine::interpreter::{
    Chain, Furthest, MOST_CALLS, MOST_IDLE, OpenCall, Processor, Tried,
};
use crate::machine::{Intake, LampRow, Stop};
use crate::source::Address;

/// The labels `#1` to `#9` of one call, each empty until it is first wanted.
pub(super) type Labels = [Option<Label>; Cell::COUNT];

/// What a call is of.
#[derive(Clone)]
pub(super) enum Subject {
    /// `trees` were on the stack when it began.
    Parse {
        rule: RuleNumber,
        trees: usize,
    },
    Unparse(Arc<Node>),
}

#[derive(Clone)]
pub(super) struct Frame {
    pub subject: Subject,
    pub exit: Address,
    pub labels: Labels,
}

#[derive(Clone)]
pub struct TreeMetaProcessor {
    pub(super) counter: Address,
    pub(super) switch: bool,
    /// The first character not yet taken, which may be a blank.
    pub(super) cursor: usize,
    gap: Gap,
    pub stack: Chain<Tree>,
    pub node_name: Option<RuleNumber>,
    /// The innermost call.
    pub(super) frame: Frame,
    pub(super) callers: Vec<Frame>,
    /// The rounds so far of each open repetition.
    pub(super) counts: Vec<u32>,
    pub(super) marks: Vec<Mark>,
    pub(super) labels_made: u64,
    /// The count of working cells in use.
    pub work: i64,
    pub(super) greatest_work: i64,
    /// Parse items since input was last taken.
    pub(super) idle: u64,
    pub(super) tried: Tried,
    /// The grammar's own note on the test that has just failed.
    pub(super) note: Option<Arc<str>>,
    pub(super) furthest: Furthest,
    /// The node whose rule was last false.
    pub(super) refused: Option<Arc<Node>>,
}

impl TreeMetaProcessor {
    fn frames(&self) -> impl Iterator<Item = &Frame> {
        [&self.frame].into_iter().chain(self.callers.iter().rev())
    }

    /// The nodes being unparsed, innermost first.
    pub fn unparsing(&self) -> impl Iterator<Item = &Arc<Node>> {
        self.frames().map_while(|frame| match &frame.subject {
            Subject::Unparse(node) => Some(node),
            Subject::Parse { .. } => None,
        })
    }

    /// The labels of a call, 0 being the innermost.
    pub fn labels(&self, call: usize) -> &[Option<Label>] {
        self.frames().nth(call).map_or(&[], |frame| &frame.labels)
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
        if matches!(self.frame.subject, Subject::Parse { .. }) {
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
                let entry = code.entry(*rule);
                callee = entry
                    .map(|entry| (Subject::Parse { rule: *rule, trees: self.stack.len() }, entry));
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
                let frame = Frame { subject, exit, labels: Labels::default() };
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

    pub(super) fn cut_stack(&mut self, depth: usize) {
        while self.stack.len() > depth {
            self.stack.pop();
        }
    }
}

impl Processor for TreeMetaProcessor {
    type Code = Code;

    const INTAKE: Intake = Intake::Text;

    fn new(code: &Code) -> Self {
        let subject = Subject::Parse { rule: RuleNumber::MAIN, trees: 0 };
        let mut processor = Self {
            counter: code.entry(RuleNumber::MAIN).unwrap_or_default(),
            switch: true,
            cursor: 0,
            gap: Gap::default(),
            stack: Chain::default(),
            node_name: None,
            frame: Frame { subject, exit: Address(0), labels: Labels::default() },
            callers: Vec::new(),
            counts: Vec::new(),
            marks: Vec::new(),
            labels_made: 0,
            work: 0,
            greatest_work: 0,
            idle: 0,
            tried: Tried::default(),
            note: None,
            furthest: Furthest::default(),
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

    fn calls(&self, code: &Code) -> impl Iterator<Item = OpenCall> {
        self.frames().map(|frame| {
            let name = match &frame.subject {
                Subject::Parse { rule, .. } => code.rule_name(*rule).to_owned(),
                Subject::Unparse(node) => node.written(code, 1),
            };
            OpenCall { name, from: frame.exit.0.checked_sub(1).map(Address) }
        })
    }

    fn depth(&self) -> usize {
        self.callers.len() + 1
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
