//! The machine's state, and how it obeys one item.

use std::sync::Arc;

use super::faults::Trouble;
use super::gap::Gap;
use super::links::Mark;
use super::recognisers;
use super::unparse::new_bytes;
use super::usage::Usage;
use super::{Cell, Code, Item, Label, Node, Order, Recogniser, RuleNumber, Tree};
use crate::device::{Devices, Output};
use crate::machine::interpreter::{
    Chain, Furthest, MOST_CALLS, MOST_IDLE, OpenCall, Processor, Tried, input,
};
use crate::machine::{Intake, LampRow, MemoryLimit, Stop};
use crate::source::Address;

/// What the host spends on any item, beyond a plain order.
const ITEM_WORK: u64 = 1;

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
    /// The bytes of the trees that this call and its callers are unparsing.
    tree_bytes: usize,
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
    pub(super) usage: Usage,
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

    pub(super) fn item(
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
        self.usage.extra_work += ITEM_WORK;
        let (mut callee, mut tree_bytes) = (None, self.frame.tree_bytes);
        match item {
            Item::Test(wanted) | Item::TestAndPush(wanted) => {
                let at = self.skip_gap(code, text);
                self.usage.charge_text(wanted.len());
                self.take(recognisers::prefix(text, at, wanted));
                if self.switch && matches!(item, Item::TestAndPush(_)) {
                    self.push_tree(Tree::Leaf(None, Arc::clone(wanted)));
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
                self.push_tree(tree);
            }
            Item::NameNode(name) => self.node_name = Some(*name),
            Item::Build(branches) => self.build(*branches)?,
            Item::UnparseTop => {
                let tree = self.pop_tree().ok_or(Trouble::TooFewTrees(1))?;
                tree_bytes += tree.bytes();
                callee = self.unparse(tree, code, out)?;
            }
            Item::Fit(patterns) => self.fit(patterns),
            Item::Unparse(argument) => {
                let tree = self.make(argument)?;
                tree_bytes += new_bytes(argument, &tree);
                callee = self.unparse(tree, code, out)?;
            }
            Item::Work(work) => self.count_work(*work, out),
        }
        if self.switch && callee.is_none() {
            self.note = None;
        }
        if self.footprint() > self.usage.limit.bytes() {
            return Err(Trouble::OutOfMemory);
        }
        let exit = Address(self.counter.0 + 1);
        self.counter = match callee {
            None => exit,
            Some(_) if self.depth() >= MOST_CALLS => return Err(Trouble::TooDeep),
            Some((subject, entry)) => {
                let frame = Frame { subject, exit, labels: Labels::default(), tree_bytes };
                self.callers.push(std::mem::replace(&mut self.frame, frame));
                entry
            }
        };
        Ok(())
    }

    /// Where the next test looks.
    fn skip_gap(&mut self, code: &Code, text: &str) -> usize {
        let at = self.gap.skip(text, self.cursor, code.comments);
        self.usage.charge_text(self.gap.take_bytes_read());
        at
    }

    /// Ends a test: `end` is the offset after what it found, if it found it.
    fn take(&mut self, end: Option<usize>) {
        self.switch = end.is_some();
        match end {
            Some(end) if end > self.cursor => {
                self.cursor = end;
                self.idle = 0;
                self.tried.clear();
            }
            Some(_) => {}
            None => self.tried.add(self.counter),
        }
    }

    fn recognise(&mut self, recogniser: Recogniser, code: &Code, text: &str) {
        let at = match recogniser {
            Recogniser::Character => self.cursor,
            _ => self.skip_gap(code, text),
        };
        let found = recogniser.find(text, at);
        self.take(found.map(|(_, end)| end));
        if let Some((leaf, _)) = found {
            self.push_tree(Tree::Leaf(Some(recogniser), leaf.into()));
            self.usage.charge_text(leaf.len());
        } else if recogniser == Recogniser::String && text.as_bytes().get(at) == Some(&b'"') {
            // The rest of the line was searched for a closing quote.
            self.usage.charge_text(input::rest_of_line(text, at));
        }
    }

    fn build(&mut self, count: usize) -> Result<(), Trouble> {
        let name = self.node_name.ok_or(Trouble::NoNodeName)?;
        if self.stack.len() < count {
            return Err(Trouble::TooFewTrees(count));
        }
        let mut branches = Vec::with_capacity(count);
        branches.extend(std::iter::from_fn(|| self.pop_tree()).take(count));
        branches.reverse();
        let bytes = branches.iter().map(Tree::bytes).sum();
        self.push_tree(Tree::node(name, branches, bytes));
        Ok(())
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
            frame: Frame { subject, exit: Address(0), labels: Labels::default(), tree_bytes: 0 },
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
            usage: Usage::default(),
        };
        // The links before a rule's first item cannot fail.
        let _ = processor.follow_links(code);
        processor
    }

    fn limit_memory(&mut self, limit: MemoryLimit) -> Result<(), Stop> {
        self.usage.limit = limit;
        Ok(())
    }

    fn extra_work(&self) -> u64 {
        self.usage.extra_work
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
            + self.frame.tree_bytes
            + self.usage.bytes()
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

    fn next_in_words(&self, code: &Code, text: &str) -> String {
        self.in_words(code, text)
    }

    fn disassemble(code: &Code, address: Address) -> String {
        super::disassemble::order(code, address)
    }
}
