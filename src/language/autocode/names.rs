//! The table of labels, switches and routines: where each is set, and where it is named.

use foldhash::HashMap;

use super::faults::{Listed, Parsed};
use super::order::{Name, Scope};
use crate::source::{Definition, Fault, Span};

#[derive(Default)]
pub struct Names(HashMap<Name, Entry>);

#[derive(Default)]
struct Entry {
    setting: Option<Span>,
    uses: Vec<Span>,
    /// The first statement to name it, until it has been reported as not set.
    first_user: Option<Span>,
}

/// A fault that is found after the statement at fault has been accepted.
pub struct Belated {
    pub fault: Fault,
    pub statement: Span,
}

impl Names {
    pub fn is_set(&self, name: Name) -> bool {
        self.0.get(&name).is_some_and(|entry| entry.setting.is_some())
    }

    pub fn check_unset(&self, name: Name, span: Span) -> Parsed {
        if !self.is_set(name) {
            return Ok(());
        }
        let within = name.scope().map(|scope| format!(" in {scope}")).unwrap_or_default();
        let message = format!("{} is already set{within}", name.in_words());
        Err(Listed::SetTwice.at(span, message, "give this one another number"))
    }

    pub fn set(&mut self, name: Name, span: Span) {
        self.0.entry(name).or_default().setting = Some(span);
    }

    pub fn mention(&mut self, name: Name, span: Span, statement: Span) {
        let entry = self.0.entry(name).or_default();
        if entry.uses.is_empty() {
            entry.first_user = Some(statement);
        }
        entry.uses.push(span);
    }

    /// Fault 11 for the labels and switches of `scope`; with no scope, fault 12 for the routines.
    /// They come in the order of their first use, and each comes only once.
    pub fn not_set(&mut self, scope: Option<Scope>) -> Vec<Belated> {
        let mut unset = Vec::new();
        for (&name, entry) in self.0.iter_mut().filter(|(name, _)| name.scope() == scope) {
            if let (None, Some(&first_use)) = (entry.setting, entry.uses.first())
                && let Some(statement) = entry.first_user.take()
            {
                unset.push((first_use, name, statement));
            }
        }
        unset.sort_unstable();
        let belated =
            |(span, name, statement)| Belated { fault: *self.fault(name, span), statement };
        unset.into_iter().map(belated).collect()
    }

    fn fault(&self, name: Name, span: Span) -> Box<Fault> {
        let words = name.in_words();
        let other_kind = |routine| self.is_set(Name::Routine(routine));
        let hint = match name {
            Name::Label(scope, number)
                if scope != Scope::Main && self.is_set(Name::Label(Scope::Main, number)) =>
            {
                format!(
                    "a routine cannot jump to the main coding's {words}: each has its own labels"
                )
            }
            Name::Label(_, number) => format!("put {number}: before the statement to jump to"),
            Name::Switch(..) | Name::AfterSwitch(..) => format!("list its labels: {words}(10, 20)"),
            Name::Routine(Scope::Subroutine(number)) if other_kind(Scope::Function(number)) => {
                format!("there is a FUNCTION #{number}, which is called by X0 = F#{number}")
            }
            Name::Routine(Scope::Function(number)) if other_kind(Scope::Subroutine(number)) => {
                format!("there is a SUBROUTINE #{number}, which is called by CALL #{number}")
            }
            Name::Routine(_) => format!("after the main coding, write {words}, its body and END"),
        };
        match name.scope() {
            Some(scope) => {
                Listed::LabelNotSet.at(span, format!("{words} is not set in {scope}"), hint)
            }
            None => Listed::RoutineNotDeclared.at(span, format!("{words} is not declared"), hint),
        }
    }

    pub fn into_definitions(self) -> Vec<Definition> {
        let definition = |(name, entry): (Name, Entry)| {
            let span = entry.setting?;
            Some(Definition { name: name.in_full(), kind: name.kind(), span, uses: entry.uses })
        };
        let mut entries = Vec::from_iter(self.0);
        entries.sort_unstable_by_key(|&(name, _)| name);
        entries.into_iter().filter_map(definition).collect()
    }
}
