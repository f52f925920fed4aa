//! Where a run may be sent.

use crate::source::Address;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Run,
    Order,
    Statement,
    /// The next statement that is not inside a call made from this one.
    Over,
    Out,
    To(Vec<Address>),
    BackOrder,
    BackStatement,
    /// The last statement that is not inside a call which has since returned.
    BackOver,
    BackToBreakpoint,
    /// Just before the order that last changed a word, so that asking again finds the change before.
    LastChange(Watch),
    /// A count of orders, or the nearest within the [`Extent`]. Nothing stops the run on the way.
    Moment(u64),
    /// Just after the order that printed a character.
    Printed(Place),
}

impl Goal {
    /// Whether it is reached by replaying what has been run before, flat out at any speed.
    pub const fn is_search(&self) -> bool {
        !matches!(
            self,
            Self::Run | Self::Order | Self::Statement | Self::Over | Self::Out | Self::To(_)
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    pub name: String,
    pub address: Address,
}

/// A position on the paper, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// What [`Carriage::fed`](crate::device::Carriage::fed) was while the line was being printed.
    pub line: u64,
    pub column: usize,
}

/// The moments that a run can be taken to, as counts of orders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub beginning: u64,
    pub now: u64,
    /// How far it has been. Whatever the operator does in the past ends the old future.
    pub furthest: u64,
}
