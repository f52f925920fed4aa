//! The name list: what each identifier stands for, scope by scope.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use super::generator::{Constant, Counter, Home};
use super::symbol::Key;
use crate::source::{Definition, NameKind, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeId(usize);

#[derive(Clone, Debug)]
pub struct Name {
    /// In capitals, as it was first written.
    pub spelling: String,
    pub meaning: Meaning,
    pub span: Span,
    scope: ScopeId,
    /// What the same identifier means outside this scope.
    hides: Option<NameId>,
    uses: Vec<Span>,
}

impl Name {
    pub fn is_global(&self) -> bool {
        self.scope == PROGRAM
    }

    /// Its declaration and its uses.
    pub fn mentions(&self) -> impl Iterator<Item = Span> {
        self.uses.iter().copied().chain([self.span])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Integer(Home),
    Double(Home),
    Constant(Home, Constant),
    CompileConstant(Constant),
    /// An array, a string or a table. One declared `.LATER` has no elements until it is set.
    Array(Home, Rank, Option<Elements>),
    Switch(Home),
    Label {
        /// Only a global label has a word.
        home: Option<Home>,
        /// The address of its statement, once that has been met.
        place: Option<u16>,
    },
    Procedure(Home, Heading, Body),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Array,
    /// An array whose subscripts go up from 0, not up to -1.
    String,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Elements {
    pub first: u16,
    /// 1, except in a table.
    pub rows: u16,
    pub columns: u16,
}

/// Which of the four kinds a procedure is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading {
    pub has_parameter: bool,
    pub is_conditional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Awaited,
    Given,
}

impl Meaning {
    /// The word that the name stands for.
    pub const fn home(self) -> Option<Home> {
        match self {
            Self::Integer(home)
            | Self::Double(home)
            | Self::Constant(home, _)
            | Self::Array(home, ..)
            | Self::Switch(home)
            | Self::Procedure(home, ..) => Some(home),
            Self::Label { home, .. } => home,
            Self::CompileConstant(_) => None,
        }
    }

    /// The full address of that word, or of the local label `id`, with `flags` added.
    pub fn address(self, id: NameId, flags: u16) -> Option<Constant> {
        match self {
            Self::Label { home: None, .. } => Some(Constant { value: flags, label: Some(id) }),
            _ => self.home().map(|home| (flags | home.address).into()),
        }
    }

    /// The word of an integer, single or double.
    pub const fn integer(self) -> Option<Home> {
        if let Self::Integer(home) | Self::Double(home) = self { Some(home) } else { None }
    }

    pub const fn table(self) -> Option<Home> {
        if let Self::Array(home, Rank::Table, _) = self { Some(home) } else { None }
    }

    pub const fn noun(self) -> &'static str {
        match self {
            Self::Integer(_) | Self::Double(_) => "an integer",
            Self::Constant(..) => "a constant",
            Self::CompileConstant(_) => "a compile constant",
            Self::Array(_, Rank::Array, _) => "an array",
            Self::Array(_, Rank::String, _) => "a string",
            Self::Array(_, Rank::Table, _) => "a table",
            Self::Switch(_) => "a switch",
            Self::Label { .. } => "a label",
            Self::Procedure(_, Heading { is_conditional: true, .. }, _) => {
                "a conditional procedure"
            }
            Self::Procedure(..) => "a procedure",
        }
    }

    pub const fn kind(self) -> NameKind {
        match self {
            Self::Integer(_) | Self::Double(_) => NameKind::Variable,
            Self::Constant(..) | Self::CompileConstant(_) => NameKind::Constant,
            Self::Array(..) => NameKind::Array,
            Self::Switch(_) => NameKind::Switch,
            Self::Label { .. } => NameKind::Label,
            Self::Procedure(..) => NameKind::Routine,
        }
    }
}

#[derive(Clone, Debug)]
struct Scope {
    outer: Option<ScopeId>,
    names: Vec<NameId>,
}

#[derive(Clone, Debug)]
pub struct Names {
    all: Vec<Name>,
    scopes: Vec<Scope>,
    visible: HashMap<Key, NameId>,
    current: ScopeId,
}

/// Holds the two names of word 0, so that a program may declare them again.
const OUTSIDE: ScopeId = ScopeId(0);
pub const PROGRAM: ScopeId = ScopeId(1);

impl Names {
    /// The list as it stands before a program's first declaration.
    pub fn new() -> Self {
        let scopes = vec![Scope { outer: None, names: Vec::new() }];
        let mut names = Self { all: Vec::new(), scopes, visible: HashMap::new(), current: OUTSIDE };
        for spelling in ["X", "INDEX"] {
            names.declare(spelling, Span::default(), Meaning::Integer(Home::X));
        }
        names.open_scope();
        names
    }

    pub const fn scope(&self) -> ScopeId {
        self.current
    }

    /// The counter that gives a word to a name declared now.
    pub fn counter(&self) -> Counter {
        if self.current == PROGRAM { Counter::Global } else { Counter::Code }
    }

    pub fn open_scope(&mut self) {
        self.scopes.push(Scope { outer: Some(self.current), names: Vec::new() });
        self.current = ScopeId(self.scopes.len() - 1);
    }

    pub fn close_scope(&mut self) {
        let scope = &self.scopes[self.current.0];
        for &NameId(index) in scope.names.iter().rev() {
            let name = &self.all[index];
            match name.hides {
                Some(outer) => self.visible.insert(Key::new(&name.spelling), outer),
                None => self.visible.remove(&Key::new(&name.spelling)),
            };
        }
        self.current = scope.outer.unwrap_or(OUTSIDE);
    }

    pub fn declare(&mut self, spelling: &str, span: Span, meaning: Meaning) -> NameId {
        let id = NameId(self.all.len());
        let hides = self.visible.insert(Key::new(spelling), id);
        let (spelling, scope) = (spelling.to_ascii_uppercase(), self.current);
        self.all.push(Name { spelling, meaning, span, scope, hides, uses: Vec::new() });
        self.scopes[scope.0].names.push(id);
        id
    }

    pub fn find(&self, key: Key) -> Option<NameId> {
        self.visible.get(&key).copied()
    }

    /// Notes a use for the cross-reference.
    pub fn mention(&mut self, id: NameId, span: Span) {
        self[id].uses.push(span);
    }

    pub fn is_local(&self, id: NameId) -> bool {
        self[id].scope == self.current
    }

    /// The names declared in `scope`, in order.
    pub fn declared_in(&self, scope: ScopeId) -> impl Iterator<Item = &Name> {
        self.scopes[scope.0].names.iter().map(|&id| &self[id])
    }

    /// `scope` and those round it, as far as the program's.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        let scopes = std::iter::successors(Some(scope), |scope| self.scopes[scope.0].outer);
        scopes.take_while(|&scope| scope != OUTSIDE)
    }

    /// Every name that the program declares.
    pub fn declared(&self) -> impl Iterator<Item = &Name> {
        self.all.iter().filter(|name| name.scope != OUTSIDE)
    }

    pub fn definitions(&self) -> Vec<Definition> {
        let definition = |Name { spelling, meaning, span, uses, .. }: &Name| Definition {
            name: spelling.clone(),
            kind: meaning.kind(),
            span: *span,
            uses: uses.clone(),
        };
        self.declared().map(definition).collect()
    }
}

impl Index<NameId> for Names {
    type Output = Name;

    fn index(&self, id: NameId) -> &Name {
        &self.all[id.0]
    }
}

impl IndexMut<NameId> for Names {
    fn index_mut(&mut self, id: NameId) -> &mut Name {
        &mut self.all[id.0]
    }
}
