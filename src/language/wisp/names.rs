//! The reference tables: one of labels, and one of the list names that `DEFINE LISTS` gives.

use std::collections::HashMap;

use crate::source::{Definition, NameKind, Span};

/// Names that each stand for a `T`, with where they are defined and used.
pub struct Names<'a, T> {
    /// Each name's meaning, and its place in `definitions`.
    by_name: HashMap<&'a str, (T, usize)>,
    definitions: Vec<Definition>,
}

impl<T> Default for Names<'_, T> {
    fn default() -> Self {
        Self { by_name: HashMap::new(), definitions: Vec::new() }
    }
}

impl<'a, T: Copy> Names<'a, T> {
    /// An error gives the place of the name's first definition, which stands.
    pub fn define(
        &mut self,
        name: &'a str,
        kind: NameKind,
        meaning: T,
        span: Span,
    ) -> Result<(), Span> {
        if let Some(&(_, first)) = self.by_name.get(name) {
            return Err(self.definitions[first].span);
        }
        self.by_name.insert(name, (meaning, self.definitions.len()));
        self.definitions.push(Definition { name: name.to_owned(), kind, span, uses: Vec::new() });
        Ok(())
    }

    pub fn meaning(&self, name: &str) -> Option<T> {
        self.by_name.get(name).map(|&(meaning, _)| meaning)
    }

    /// Gives the meaning, and notes this use for the cross-reference.
    pub fn mention(&mut self, name: &str, span: Span) -> Option<T> {
        let &(meaning, index) = self.by_name.get(name)?;
        self.definitions[index].uses.push(span);
        Some(meaning)
    }

    /// Notes that a label is called, and not only gone to.
    pub fn note_call(&mut self, name: &str) {
        if let Some(&(_, index)) = self.by_name.get(name) {
            self.definitions[index].kind = NameKind::Routine;
        }
    }

    /// In the order of the text.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }
}
