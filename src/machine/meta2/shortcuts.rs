//! Obeys many orders at once, when nobody is watching them one by one. It changes only how long
//! the host takes: each order has the same effect, and is counted, as when it is obeyed singly.

use super::processor::Control;
use super::{Code, Meta2Processor, Order};
use crate::machine::interpreter::{Assembly, Instruction};
use crate::source::Address;

/// The most orders by which a round can pass its bound.
const LONGEST_ROUND: u64 = 10 * (Shortcut::LONGEST as u64 + 1);

/// Where a run of orders that only branch or set the switch leads.
///
/// More than half of all orders obeyed are of that kind, and what they do depends on the switch
/// alone, so it can be worked out beforehand.
#[derive(Clone, Copy)]
struct Shortcut {
    to: Address,
    switch: bool,
    orders: u8,
    /// The order at `to`.
    order: Instruction<Order>,
    /// The first byte of its string, if it is a `TST`.
    wants: Option<u8>,
}

impl Shortcut {
    const LONGEST: u8 = 32;

    fn new(assembly: &Assembly<Order>, mut to: Address, mut switch: bool) -> Self {
        let mut orders = 0;
        while orders < Self::LONGEST {
            let Instruction { operation, operand } = assembly.at(to);
            let branches = match operation {
                Order::Branch => true,
                Order::BranchIfTrue => switch,
                Order::BranchIfFalse => !switch,
                Order::BranchToError if switch => false,
                Order::Set => {
                    switch = true;
                    false
                }
                _ => break,
            };
            to = Address(if branches { operand } else { to.0 + 1 });
            orders += 1;
        }
        let order = assembly.at(to);
        let is_test = order.operation == Order::Test;
        let wants = assembly.string(order.operand).bytes().next().filter(|_| is_test);
        Self { to, switch, orders, order, wants }
    }
}

/// One for each address with the switch off, and one with it on.
pub struct Shortcuts(Vec<[Shortcut; 2]>);

impl Shortcuts {
    pub fn new(assembly: &Assembly<Order>) -> Self {
        let both = |address| [false, true].map(|on| Shortcut::new(assembly, Address(address), on));
        Self((0..=assembly.end().0).map(both).collect())
    }

    #[inline(always)]
    fn at(&self, control: Control) -> Option<&Shortcut> {
        self.0.get(control.counter.index()).map(|ways| &ways[usize::from(control.switch)])
    }
}

impl Meta2Processor {
    /// Obeys up to `most` orders, short of any that would stop the machine, and says how many.
    pub(super) fn obey_in_rounds(&mut self, code: &Code, text: &str, most: u64) -> u64 {
        let mut control = self.control;
        let last = (control.orders + most).min(self.deadline).saturating_sub(LONGEST_ROUND);
        while control.orders < last
            && !self.punch.needs_attention()
            && self.round(&mut control, last, code, text).is_some()
        {}
        control.orders - std::mem::replace(&mut self.control, control).orders
    }

    /// Obeys at least one order, or gives `None` and leaves the next to be obeyed singly.
    ///
    /// The commonest orders are looked for in the order in which they mostly come, which costs the
    /// host far less than choosing among them all each time.
    #[inline(always)]
    fn round(&mut self, control: &mut Control, last: u64, code: &Code, text: &str) -> Option<()> {
        let before = control.orders;
        let mut way = code.shortcuts.at(*control)?;
        // Most tests fail, and at their first character.
        let next = text.as_bytes().get(self.cursor).copied();
        while way.wants.is_some() && way.wants != next && control.orders < last {
            self.tried.add(way.to);
            let orders = control.orders + u64::from(way.orders) + 1;
            *control = Control { counter: Address(way.to.0 + 1), switch: false, orders };
            way = code.shortcuts.at(*control)?;
        }
        way = self.follow(way, Order::Test, control, code, text)?;
        way = self.follow(way, Order::Call, control, code, text)?;
        way = self.follow(way, Order::Call, control, code, text)?;
        way = self.follow(way, Order::Identifier, control, code, text)?;
        way = self.follow(way, Order::CopyLiteral, control, code, text)?;
        way = self.follow(way, Order::CopyInput, control, code, text)?;
        way = self.follow(way, Order::Output, control, code, text)?;
        way = self.follow(way, Order::Return, control, code, text)?;
        if control.orders == before {
            self.follow(way, way.order.operation, control, code, text)?;
        }
        Some(())
    }

    /// Takes `way` and obeys the order there, if that is `operation`. Gives the way on.
    #[inline(always)]
    fn follow<'a>(
        &mut self,
        way: &'a Shortcut,
        operation: Order,
        control: &mut Control,
        code: &'a Code,
        text: &str,
    ) -> Option<&'a Shortcut> {
        if way.order.operation != operation {
            return Some(way);
        }
        let orders = control.orders + u64::from(way.orders);
        let arrived = Control { counter: way.to, switch: way.switch, orders };
        *control = self.step(Instruction { operation, ..way.order }, arrived, code, text).ok()?;
        code.shortcuts.at(*control)
    }
}
