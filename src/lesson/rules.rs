//! What is asked of the program itself: its size, and the constructs that it must and must not use.

use super::check::Rules;
use crate::language::{Constructs, Program};
use crate::machine::AddressSet;
use crate::source::{Address, SourceMap, Span, Text, count};

/// Of one construct. With more, it is taken to be obeyed.
const MOST_WATCHED: usize = 200;

/// The words that its statements plant.
pub fn size(program: &dyn Program) -> usize {
    let planted = program.map().statements().iter().map(|statement| &statement.code);
    planted.map(|code| code.end.index() - code.start.index()).sum()
}

pub fn within_size(program: &dyn Program, most: u64) -> Result<(), String> {
    match size(program) {
        words if words as u64 <= most => Ok(()),
        words => Err(format!("it takes {}, and may take {most}", count(words, "word"))),
    }
}

impl Rules {
    /// Looks for the constructs. What is required must then be obeyed, if the check has a run.
    pub fn inspect(&self, program: &dyn Program, text: &Text) -> Result<Unobeyed, String> {
        if self.required.is_empty() && self.forbidden.is_empty() {
            return Ok(Unobeyed::default());
        }
        let constructs = program.constructs();
        for name in &self.forbidden {
            if let Some(first) = uses(&constructs, name).iter().min() {
                return Err(format!(
                    "line {} uses `{name}`, which is not allowed",
                    text.line_of(first.start)
                ));
            }
        }
        let mut unobeyed = Vec::new();
        for name in &self.required {
            match uses(&constructs, name) {
                [] => return Err(format!("it must use `{name}`")),
                uses => unobeyed.extend(entries(program.map(), uses).map(|at| (name.clone(), at))),
            }
        }
        Ok(Unobeyed::new(unobeyed))
    }
}

fn uses<'a>(constructs: &'a Constructs, name: &str) -> &'a [Span] {
    constructs.uses(name).unwrap_or_default()
}

/// Where the statements that hold `uses` begin; `None` if one is in no statement, as a declaration is.
fn entries(map: &SourceMap, uses: &[Span]) -> Option<Vec<Address>> {
    if uses.len() > MOST_WATCHED {
        return None;
    }
    let mut entries = Vec::new();
    for used in uses {
        let holders =
            map.statements().iter().filter(|it| (it.span.start..it.span.end).contains(&used.start));
        let innermost = holders.clone().map(|statement| statement.span.start).max()?;
        entries.extend(holders.filter(|it| it.span.start == innermost).map(|it| it.code.start));
    }
    Some(entries)
}

/// The required constructs that no trial has yet come to. A routine that is never called is not enough.
#[derive(Default)]
pub struct Unobeyed {
    constructs: Vec<(String, Vec<Address>)>,
    breakpoints: AddressSet,
}

impl Unobeyed {
    fn new(constructs: Vec<(String, Vec<Address>)>) -> Self {
        let breakpoints = constructs.iter().flat_map(|(_, entries)| entries).copied().collect();
        Self { constructs, breakpoints }
    }

    pub fn breakpoints(&self) -> Option<&AddressSet> {
        Some(&self.breakpoints).filter(|breakpoints| !breakpoints.is_empty())
    }

    pub fn reach(&mut self, address: Address) {
        if self.breakpoints.contains(address) {
            self.constructs.retain(|(_, entries)| !entries.contains(&address));
            *self = Self::new(std::mem::take(&mut self.constructs));
        }
    }

    pub fn objection(&self) -> Option<String> {
        self.constructs
            .first()
            .map(|(name, _)| format!("it must use `{name}`, which it has but never obeys"))
    }
}
