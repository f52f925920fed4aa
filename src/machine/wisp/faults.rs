//! What can go wrong in a run, and what the programmer is told.

use super::{Code, LARGEST_INTEGER, LIST_SPACE, Register, Store};
use crate::machine::{MemoryLimit, Origin, RunFault};
use crate::source::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    NeverFormed,
    /// The free list is empty. It is a fault only once a collection has failed to fill it.
    Exhausted,
    ChangesNil(Register),
    NoStack(Register),
    ChainDestroyed(Register),
    NoReturnsLeft,
    StackEmpty,
    Overflow,
    DivideCheck,
    NotAnInteger(Register),
    /// The list space has reached this limit, or else the host has no more to give.
    OutOfMemory(Option<MemoryLimit>),
}

impl Trouble {
    /// The first four are the storage allocator's own messages.
    const fn name(self) -> &'static str {
        match self {
            Self::NeverFormed => "MESSAGE 1 FREE LIST NEVER FORMED",
            Self::Exhausted => "MESSAGE 2 FREE LIST EXHAUSTED",
            Self::ChangesNil(_) | Self::NoStack(_) | Self::ChainDestroyed(_) => {
                "MESSAGE 3 BASE REGISTER CHAIN DESTROYED"
            }
            Self::NoReturnsLeft => "MESSAGE 4 NO RETURNS LEFT",
            Self::StackEmpty => "STACK EMPTY",
            Self::Overflow => "OVERFLOW",
            Self::DivideCheck => "DIVIDE CHECK",
            Self::NotAnInteger(_) => "NOT AN INTEGER",
            Self::OutOfMemory(_) => "OUT OF MEMORY",
        }
    }

    pub fn fault(self, code: &Code, store: &Store) -> RunFault {
        let tell = |message: &str, hint: &str| {
            RunFault::new(Origin::Statement, self.name(), message).with_hint(hint)
        };
        let restart = |list| format!("`START LIST {}` gives it an element", code.name(list));
        match self {
            Self::NeverFormed => {
                tell("an element is wanted, and there never were any", "give --cells more than 0")
            }
            Self::Exhausted if store.calls() > store.cells() / 2 => tell(
                &format!(
                    "the list space is full, with {} pending",
                    count(store.calls() as _, "call")
                ),
                "does a routine call itself for ever, or leave by `TO` where it should `RETURN`?",
            ),
            Self::Exhausted => tell(
                &format!("all {} elements are in use, so none is garbage", store.cells()),
                "look for a list that grows for ever, or ask for more with --cells",
            ),
            Self::ChangesNil(list) => tell(
                &format!("{} points to NIL, whose CAR and CDR cannot change", code.name(list)),
                &restart(list),
            ),
            Self::NoStack(list) => tell(
                &format!(
                    "{} points to the atom {}, which cannot be pushed down or popped up",
                    code.name(list),
                    code.atom(store.list(list)).unwrap_or_default()
                ),
                &restart(list),
            ),
            Self::ChainDestroyed(list) => tell(
                &format!(
                    "the collector found the CAR of base register {} changed",
                    code.name(list)
                ),
                &format!(
                    "some list was pointing to the atom '{} when its CAR was assigned",
                    code.name(list)
                ),
            ),
            Self::NoReturnsLeft => tell(
                "no `TO ... AND BACK` is pending",
                "did the program run on into a subroutine? Put `STOP` before it",
            ),
            Self::StackEmpty => tell(
                "there is nothing to recall",
                "a subroutine can recall only what it has saved itself",
            ),
            Self::Overflow => tell(
                "the result does not fit in a number store",
                &format!("integers run from -{LARGEST_INTEGER} to {LARGEST_INTEGER}"),
            ),
            Self::DivideCheck => tell("the divisor is 0", "test it before dividing"),
            Self::OutOfMemory(limit) => {
                let used = store.top() - LIST_SPACE;
                let hint = format!("with --cells {used} or fewer, garbage is collected in time");
                match limit {
                    Some(limit) => limit.fault(Origin::Statement, "the list space").with_hint(hint),
                    None => tell("this computer has no memory for more list space", &hint),
                }
            }
            Self::NotAnInteger(list) => tell(
                &format!("list {} does not spell an integer", code.name(list)),
                "it must hold '+ or '-, then 1 to 79 digits, then an empty CAR or no more",
            ),
        }
    }
}
