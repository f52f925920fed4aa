//! The tie between a source and the code made from it.

use std::ops::Range;
use std::sync::OnceLock;

use super::Span;

/// A place in a machine's store, or the number of an order on a machine without addresses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub u32);

impl Address {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// One step of the debugger: a piece of source and the consecutive orders planted for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub span: Span,
    /// Control enters at the first address.
    pub code: Range<Address>,
}

/// Where a label, routine or variable is defined, and where it is named.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub kind: NameKind,
    pub span: Span,
    pub uses: Vec<Span>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameKind {
    /// A subroutine, function or procedure.
    Routine,
    /// A rule or phrase of a grammar.
    Rule,
    Macro,
    Label,
    /// A list of labels to jump to.
    Switch,
    Variable,
    Array,
    Constant,
}

impl NameKind {
    /// One word, for an outline.
    pub const fn noun(self) -> &'static str {
        match self {
            Self::Routine => "routine",
            Self::Rule => "rule",
            Self::Macro => "macro",
            Self::Label => "label",
            Self::Switch => "switch",
            Self::Variable => "variable",
            Self::Array => "array",
            Self::Constant => "constant",
        }
    }

    /// Whether it names a place in the code, and not data.
    pub const fn is_code(self) -> bool {
        !matches!(self, Self::Variable | Self::Array | Self::Constant)
    }
}

/// The statements of a program that planted code. Their code does not overlap; their spans may.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    by_address: Vec<Statement>,
    /// Their indices, in the order of the text. It is made at the first need.
    by_start: OnceLock<Vec<u32>>,
}

impl SourceMap {
    pub fn new(mut statements: Vec<Statement>) -> Self {
        statements.retain(|statement| !statement.code.is_empty());
        statements.sort_by_key(|statement| statement.code.start);
        Self { by_address: statements, by_start: OnceLock::new() }
    }

    /// Every statement, in address order.
    pub fn statements(&self) -> &[Statement] {
        &self.by_address
    }

    pub fn statement_at(&self, address: Address) -> Option<&Statement> {
        let after = self.by_address.partition_point(|statement| statement.code.start <= address);
        let statement = self.by_address[..after].last()?;
        statement.code.contains(&address).then_some(statement)
    }

    /// The statements that begin within `span`, its end included, in address order.
    pub fn statements_from(&self, span: Span) -> impl Iterator<Item = &Statement> {
        let start = |&index: &u32| self.by_address[index as usize].span.start;
        let by_start = self.by_start.get_or_init(|| {
            let mut indices = Vec::from_iter(0..self.by_address.len() as u32);
            indices.sort_by_key(start);
            indices
        });
        let onwards = &by_start[by_start.partition_point(|index| start(index) < span.start)..];
        let mut found =
            onwards[..onwards.partition_point(|index| start(index) <= span.end)].to_vec();
        found.sort_unstable();
        found.into_iter().map(|index| &self.by_address[index as usize])
    }

    /// The addresses of the code of [`Self::statements_from`].
    pub fn addresses_from(&self, span: Span) -> impl Iterator<Item = Address> {
        let statements = self.statements_from(span);
        statements.flat_map(|statement| statement.code.start.0..statement.code.end.0).map(Address)
    }
}
