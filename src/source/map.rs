//! The tie between a source and the code made from it.

use std::ops::Range;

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
    pub span: Span,
    pub uses: Vec<Span>,
}

/// The statements of a program that planted code. Their code does not overlap; their spans may.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    by_address: Vec<Statement>,
}

impl SourceMap {
    pub fn new(mut statements: Vec<Statement>) -> Self {
        statements.retain(|statement| !statement.code.is_empty());
        statements.sort_by_key(|statement| statement.code.start);
        Self { by_address: statements }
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
        let starts = span.start..=span.end;
        self.by_address.iter().filter(move |statement| starts.contains(&statement.span.start))
    }
}
