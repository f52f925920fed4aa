//! A compiled grammar: an order for each item, and links between them.

use std::sync::Arc;

use super::Recogniser;
use crate::source::Address;

/// An index of [`Code::parse_rules`] or, as the name of a node, of [`Code::unparse_rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleNumber(pub usize);

impl RuleNumber {
    pub const MAIN: Self = Self(0);
}

/// One of a call's nine labels, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub usize);

impl Cell {
    pub const COUNT: usize = 9;
}

/// The branches to follow from a rule's own node, each counted from 0.
#[derive(Clone, Debug)]
pub struct Path(pub Vec<usize>);

#[derive(Clone, Debug)]
pub enum Order {
    Item(Item),
    /// Links are obeyed together with the item before them, and take no time.
    Link(Link),
}

/// One item of a parse rule, or one out or set of patterns of an unparse rule.
#[derive(Clone, Debug)]
pub enum Item {
    /// `"text"`.
    Test(Arc<str>),
    /// `."text"`.
    TestAndPush(Arc<str>),
    Recognise(Recogniser),
    Call(RuleNumber),
    Empty,
    /// `+"text"` or `#1`.
    Push(Argument),
    /// `:name`.
    NameNode(RuleNumber),
    /// `[2]`.
    Build(usize),
    /// `*`.
    UnparseTop,
    /// The head of an outrule.
    Fit(Vec<Pattern>),
    /// An out that makes a tree and unparses it.
    Unparse(Argument),
    Work(Work),
}

#[derive(Clone, Debug)]
pub enum Link {
    Branch(Address),
    BranchIfTrue(Address),
    BranchIfFalse(Address),
    /// After a later item of a parse rule: false is a syntax error.
    Require,
    /// After `*` or a later out: false is a fault.
    Insist,
    /// What to say if the test before it causes a syntax error.
    Note(Arc<str>),
    /// Comes before the first round of a repetition.
    BeginCount,
    /// Ends one round of `least$most`.
    Count {
        again: Address,
        least: u32,
        most: Option<u32>,
    },
    /// Begins an alternative with backup. A syntax error in it leads to the address.
    Mark(Address),
    /// Ends such an alternative.
    Release,
    /// `&`.
    CutStack,
    Return,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Any,
    Node(RuleNumber, Vec<Self>),
    Leaf(Recogniser),
    Text(Arc<str>),
    SameAs(Path),
    Label(Cell),
}

/// What a tree is made from.
#[derive(Clone, Debug)]
pub enum Argument {
    Text(Arc<str>),
    Branch(Path),
    Label(Cell),
    Node(RuleNumber, Vec<Self>),
}

/// The four uses of the counter for working cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    Take,
    GiveBack,
    Present,
    Greatest,
}

impl Work {
    pub const ALL: [Self; 4] = [Self::Take, Self::GiveBack, Self::Present, Self::Greatest];

    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Take => "+w",
            Self::GiveBack => "-w",
            Self::Present => ".w",
            Self::Greatest => "^w",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// `None` for a node name that has no rule.
    pub entry: Option<Address>,
}

#[derive(Clone)]
pub struct Code {
    pub orders: Vec<Order>,
    /// The first is the main rule.
    pub parse_rules: Vec<Rule>,
    pub unparse_rules: Vec<Rule>,
    /// Whether `%` begins a comment in the input.
    pub comments: bool,
}

impl Code {
    pub(super) fn at(&self, address: Address) -> &Order {
        self.orders.get(address.index()).unwrap_or(&Order::Link(Link::Return))
    }

    pub(super) fn entry(&self, rule: RuleNumber) -> Option<Address> {
        self.parse_rules.get(rule.0)?.entry
    }

    pub(super) fn rule_name(&self, rule: RuleNumber) -> &str {
        self.parse_rules.get(rule.0).map_or("", |rule| &rule.name)
    }

    pub fn node_name(&self, node: RuleNumber) -> &str {
        self.unparse_rules.get(node.0).map_or("", |rule| &rule.name)
    }
}
