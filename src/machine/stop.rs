//! How far a machine is to run, and why it stopped.

use super::{Machine, Word};
use crate::device::Time;
use crate::source::{Address, Fault, Span};

/// How much a machine has done since it was loaded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock {
    pub orders: u64,
    pub time: Time,
    /// What the orders have cost the host. A plain order is one unit, and one that collects
    /// garbage, prints a dump or walks a tree is charged a unit for every 10 ns or so.
    pub work: u64,
}

impl Clock {
    /// The most that the orders of an ordinary program cost, on average.
    pub const ORDINARY_WORK: u64 = 10;

    /// After orders that were all plain.
    pub const fn plain(orders: u64, time: Time) -> Self {
        Self { orders, time, work: orders }
    }
}

/// The end of a slice. Each bound is a reading of the [`Clock`], not an amount.
#[derive(Clone, Copy, Debug)]
pub struct Until<'a> {
    /// Met exactly.
    pub orders: u64,
    /// Met at the end of the first order that reaches it.
    pub time: Time,
    /// Met at the end of an order, and so passed by up to the cost of one.
    pub work: u64,
    pub breakpoints: Option<&'a AddressSet>,
    /// The slice ends with the first order that changes any of these.
    pub watched: &'a [WatchedWord],
}

/// Addresses that take in every watched word, so that an inner loop can pass over most writes.
#[derive(Clone, Copy, Debug)]
pub struct WatchedRange {
    lowest: u32,
    spread: u32,
}

impl WatchedRange {
    /// Only the bits of `mask` count in an address.
    pub fn of(watched: &[WatchedWord], mask: u32) -> Self {
        let addresses = watched.iter().map(|word| word.address.0 & mask);
        let lowest = addresses.clone().min().unwrap_or(u32::MAX);
        Self { lowest, spread: addresses.max().map_or(0, |highest| highest - lowest) }
    }

    #[inline(always)]
    pub const fn contains(self, address: u32) -> bool {
        address.wrapping_sub(self.lowest) <= self.spread
    }
}

/// A word of store, and what it holds at the start of a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WatchedWord {
    pub address: Address,
    pub holds: Word,
}

impl WatchedWord {
    pub fn in_store(machine: &dyn Machine, address: Address) -> Self {
        Self { address, holds: machine.read(address) }
    }

    pub fn has_changed(&self, machine: &dyn Machine) -> bool {
        machine.read(self.address) != self.holds
    }
}

impl Until<'_> {
    pub const fn orders(orders: u64) -> Self {
        Self { orders, time: Time::NEVER, work: u64::MAX, breakpoints: None, watched: &[] }
    }

    /// The end of a run that is allowed `orders` more than `start`, as by `--limit`.
    ///
    /// The work allowed is more than any ordinary program needs for so many orders, so only a loop
    /// of very costly ones ends sooner.
    pub const fn limit(start: Clock, orders: u64) -> Self {
        let work = orders.saturating_mul(Clock::ORDINARY_WORK).saturating_add(50_000_000);
        Self {
            work: start.work.saturating_add(work),
            ..Self::orders(start.orders.saturating_add(orders))
        }
    }

    /// The same, but no more than `work` after `now`.
    pub fn within(self, now: Clock, work: u64) -> Self {
        Self { work: self.work.min(now.work.saturating_add(work)), ..self }
    }

    pub fn is_reached(&self, clock: Clock) -> bool {
        clock.orders >= self.orders || clock.time >= self.time || clock.work >= self.work
    }

    /// How many plain orders may follow `clock`, however long they take.
    #[inline]
    pub fn orders_left(&self, clock: Clock) -> u64 {
        self.orders.saturating_sub(clock.orders).min(self.work.saturating_sub(clock.work))
    }

    /// How many plain orders may follow `clock`, if none outlasts `longest`.
    pub fn allowance(&self, clock: Clock, longest: Time) -> u64 {
        (self.time - clock.time).0.div_ceil(longest.0).min(self.orders_left(clock))
    }

    #[inline]
    pub fn breaks_at(&self, address: Address) -> bool {
        self.breakpoints.is_some_and(|set| set.contains(address))
    }

    /// Whether a watched word has changed in the store that `read` reads.
    #[inline(always)]
    pub fn sees_change(&self, read: impl Fn(Address) -> Word) -> bool {
        self.watched.iter().any(|word| read(word.address) != word.holds)
    }

    #[inline]
    pub fn sees_change_in<M: Machine + ?Sized>(&self, machine: &M) -> bool {
        self.sees_change(|address| machine.read(address))
    }
}

#[derive(Clone, Debug, Default)]
pub struct AddressSet {
    members: Vec<bool>,
    count: usize,
}

impl AddressSet {
    /// It is held in whole pages of so many addresses.
    const PAGE: usize = 4096;

    /// Which addresses of the page that begins at `first` are members, unless none is.
    pub fn page(&self, first: Address) -> Option<&[bool; Self::PAGE]> {
        self.members.get(first.index()..)?.first_chunk()
    }

    #[inline]
    pub fn contains(&self, address: Address) -> bool {
        self.members.get(address.index()).is_some_and(|&member| member)
    }

    pub const fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn set(&mut self, address: Address, is_member: bool) {
        if self.contains(address) != is_member {
            let length = (address.index() + 1).next_multiple_of(Self::PAGE);
            self.members.resize(self.members.len().max(length), false);
            self.members[address.index()] = is_member;
            self.count = if is_member { self.count + 1 } else { self.count - 1 };
        }
    }
}

impl FromIterator<Address> for AddressSet {
    fn from_iter<I: IntoIterator<Item = Address>>(addresses: I) -> Self {
        let mut set = Self::default();
        addresses.into_iter().for_each(|address| set.set(address, true));
        set
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// [`Until`] is reached, a watched word has changed, or the output needs collecting.
    SliceUsed,
    /// As `SliceUsed`, but the program is only marking time until a key or a tape comes.
    Idle,
    Breakpoint,
    /// Nothing more can happen until this comes. If it never will, the run is over.
    Waiting(Want),
    /// The program has reached its end, and CONT has nothing to go on with.
    Finished(Option<Halt>),
    /// A halt that CONT goes on from.
    Halted(Halt),
    Fault(Box<RunFault>),
}

impl Stop {
    /// Whether the machine stopped only because its caller wanted it to.
    pub const fn is_pause(&self) -> bool {
        matches!(self, Self::SliceUsed | Self::Idle | Self::Breakpoint)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    Key,
    Tape,
    /// `Devices::text` is not there yet, or a translator has read all of it and needs more.
    Text,
}

/// What the operator is told of a halt, such as `HALTED AT 0203, AC 0000`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halt(pub String);

/// Where a [`RunFault`] points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// At the statement that was being obeyed.
    Statement,
    /// At the statement that holds this order.
    Order(Address),
    /// At this part of the program's source.
    Source(Span),
    /// At this part of a translator's input.
    Input(Span),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunFault {
    pub origin: Origin,
    /// Its span is filled in from `origin` by whoever has the source map.
    pub fault: Fault,
    pub blame: Blame,
}

/// What a [`RunFault`] is put down to, which decides the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    Run,
    /// The text being translated.
    Text,
    /// The input's ending too soon.
    WantOfInput,
}

impl RunFault {
    pub fn new(origin: Origin, name: impl Into<String>, message: impl Into<String>) -> Self {
        let fault = Fault::new(Span::default(), name, message);
        Self { origin, fault, blame: Blame::Run }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { fault: self.fault.with_hint(hint), ..self }
    }

    pub fn blaming_text(self) -> Self {
        Self { blame: Blame::Text, ..self }
    }

    pub fn for_want_of_input(self) -> Self {
        Self { blame: Blame::WantOfInput, ..self }
    }
}

impl From<RunFault> for Stop {
    fn from(fault: RunFault) -> Self {
        Self::Fault(Box::new(fault))
    }
}
