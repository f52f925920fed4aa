//! Colouring, through syntect, of only the lines that show or have changed.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use syntect::parsing::{
    ParseState, Scope, ScopeStack, SyntaxDefinition, SyntaxSet, SyntaxSetBuilder,
};

use crate::language::About;
use crate::widget::Role;

/// After a jump, colouring starts this many lines above the view, to catch an open comment.
const RUN_UP: usize = 40;
const MOST_KEPT: usize = 400;
/// A longer line is left plain, since a pattern may take quadratic time over it.
const LONGEST: usize = 400;

/// The more particular scope stands first.
static SCOPES: LazyLock<Vec<(Scope, Role)>> = LazyLock::new(|| {
    let named = [
        ("comment", Role::Comment),
        ("string", Role::String),
        ("constant", Role::Constant),
        ("keyword.operator", Role::Operator),
        ("keyword", Role::Keyword),
        ("storage", Role::Keyword),
        ("entity", Role::Label),
        ("variable", Role::Variable),
        ("support", Role::Routine),
    ];
    named.into_iter().filter_map(|(name, role)| Some((Scope::new(name).ok()?, role))).collect()
});

/// Each syntax is built once, for every seat.
static SYNTAXES: LazyLock<Mutex<HashMap<&'static str, Arc<SyntaxSet>>>> =
    LazyLock::new(Mutex::default);

/// The byte at which each role starts, in order.
pub type Roles = Vec<(usize, Role)>;

#[derive(Clone, PartialEq, Eq)]
struct State {
    parser: ParseState,
    scopes: ScopeStack,
}

struct Coloured {
    text: String,
    before: State,
    after: State,
    roles: Roles,
}

/// Compiling a syntax's patterns takes longer than all the rest of starting up, so it is left until
/// the text has been drawn once without it.
#[derive(Default)]
enum Syntax {
    #[default]
    None,
    Unseen(&'static About),
    Wanted(&'static About),
    Built(Arc<SyntaxSet>),
}

#[derive(Default)]
pub struct Highlighter {
    syntax: Syntax,
    first_row: usize,
    kept: VecDeque<Coloured>,
}

impl Highlighter {
    pub fn new(about: &'static About) -> Self {
        Self { syntax: Syntax::Unseen(about), ..Self::default() }
    }

    pub const fn is_wanted(&self) -> bool {
        matches!(self.syntax, Syntax::Wanted(_))
    }

    /// Builds the syntax if it is wanted, and says whether it did.
    pub fn build(&mut self) -> bool {
        let Syntax::Wanted(about) = self.syntax else { return false };
        let mut built = SYNTAXES.lock().unwrap_or_else(PoisonError::into_inner);
        let syntaxes = built.entry(about.name).or_insert_with(|| {
            let mut builder = SyntaxSetBuilder::new();
            if let Ok(syntax) =
                SyntaxDefinition::load_from_str(about.syntax, true, Some(about.name))
            {
                builder.add(syntax);
            }
            Arc::new(builder.build())
        });
        self.syntax = Syntax::Built(Arc::clone(syntaxes));
        true
    }

    /// The roles in each of `rows`; none if there is no syntax.
    pub fn colour(&mut self, lines: &[String], rows: Range<usize>) -> Vec<Roles> {
        if let Syntax::Unseen(about) = self.syntax {
            self.syntax = Syntax::Wanted(about);
        }
        let Syntax::Built(syntaxes) = &self.syntax else { return Vec::new() };
        let Some(syntax) = syntaxes.syntaxes().first() else { return Vec::new() };
        if rows.start < self.first_row || rows.start > self.first_row + self.kept.len() + RUN_UP {
            self.first_row = rows.start.saturating_sub(RUN_UP);
            self.kept.clear();
        }
        let fresh = || State { parser: ParseState::new(syntax), scopes: ScopeStack::new() };
        let shown = lines.get(self.first_row..rows.end.min(lines.len())).unwrap_or_default();
        // A line that only moved, as after Enter, is found again a little way on.
        let mut old = std::mem::take(&mut self.kept);
        let first = old.front().map_or_else(fresh, |line| line.before.clone());
        for line in shown {
            let before = self.kept.back().map_or(&first, |above| &above.after);
            let same =
                old.iter().take(4).position(|old| old.text == *line && old.before == *before);
            let reused = same.and_then(|index| old.drain(..=index).next_back());
            let coloured = reused.unwrap_or_else(|| parse(syntaxes, line, before.clone()));
            self.kept.push_back(coloured);
        }
        let surplus = self.kept.len().saturating_sub(MOST_KEPT.max(rows.len()));
        self.kept.drain(..surplus);
        self.first_row += surplus;
        self.kept.iter().skip(rows.start - self.first_row).map(|line| line.roles.clone()).collect()
    }
}

fn parse(syntaxes: &SyntaxSet, line: &str, before: State) -> Coloured {
    let mut after = before.clone();
    let mut roles = vec![(0, role(&after.scopes))];
    if line.len() <= LONGEST {
        for (offset, operation) in
            after.parser.parse_line(&format!("{line}\n"), syntaxes).unwrap_or_default()
        {
            // A syntax that misbehaves can spoil only the colours.
            let _ = after.scopes.apply(&operation);
            roles.push((offset, role(&after.scopes)));
        }
    }
    Coloured { text: line.to_owned(), before, after, roles }
}

fn role(scopes: &ScopeStack) -> Role {
    let known = |scope: &Scope| {
        SCOPES.iter().find(|(prefix, _)| prefix.is_prefix_of(*scope)).map(|&(_, role)| role)
    };
    scopes.as_slice().iter().rev().find_map(known).unwrap_or(Role::Text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language;

    #[test]
    fn every_syntax_colours_its_samples() {
        for (language, sample) in
            language::samples().filter(|(language, _)| !language.about().syntax.is_empty())
        {
            let lines: Vec<String> = sample.text.lines().map(String::from).collect();
            let mut highlighter =
                Highlighter { syntax: Syntax::Wanted(language.about()), ..Highlighter::default() };
            highlighter.build();
            let roles = highlighter.colour(&lines, 0..lines.len());
            assert!(roles.iter().flatten().any(|&(_, role)| role != Role::Text), "{}", sample.file);
        }
    }
}
