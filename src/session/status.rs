//! What the machine is doing.

use super::{Change, Report, Writer};
use crate::machine::{Halt, Origin, RunFault, Stop, Want};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// Nothing has been started.
    #[default]
    Ready,
    Running,
    /// Running, but only to mark time until a key comes.
    Idle,
    /// Asleep until this comes.
    Waiting(Want),
    Stopped(Pause),
    Halted(Halt),
    Finished(Option<Halt>),
    Fault(Report),
}

/// Why a machine that could go on is stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    Asked,
    Arrived,
    Breakpoint,
    /// A breakpoint's condition could not be worked out, for this reason.
    BadCondition(String),
    /// The last order changed a watched word.
    Changed(Change),
    /// It went back to just before a word's last change, which the next order makes.
    Wrote(Change),
    /// It went back to just after a character was printed.
    Printed {
        by: Writer,
    },
    /// What was searched for is not in this run's history, and the machine has not moved.
    NotFound,
    /// It went back as far as it can.
    Beginning,
}

impl Status {
    /// Whether the RUN lamp is lit.
    pub const fn is_under_way(&self) -> bool {
        matches!(self, Self::Running | Self::Idle | Self::Waiting(_))
    }

    /// Whether there is a slice to be run, which there is not for a machine that is asleep.
    pub const fn is_awake(&self) -> bool {
        matches!(self, Self::Running | Self::Idle)
    }

    /// Whether the run has come to an end from which nothing goes on.
    pub const fn is_over(&self) -> bool {
        matches!(self, Self::Finished(_) | Self::Fault(_))
    }

    pub const fn fault(&self) -> Option<&Report> {
        if let Self::Fault(report) = self { Some(report) } else { None }
    }

    /// The stop that ended the run, as a dialogue is told of it.
    pub(super) fn ending(&self) -> Option<Stop> {
        match self {
            Self::Halted(halt) => Some(Stop::Halted(halt.clone())),
            Self::Finished(halt) => Some(Stop::Finished(halt.clone())),
            Self::Fault(Report { fault, .. }) => {
                Some(RunFault::new(Origin::Source(fault.span), &fault.name, &fault.message).into())
            }
            _ => None,
        }
    }
}
