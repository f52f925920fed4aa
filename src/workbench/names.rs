//! The names in the source in front: where they are defined, and how a word may be completed.

use std::collections::BTreeMap;

use super::{Project, Workbench};
use crate::source::{Definition, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub word: String,
    /// What it is, in a word.
    pub kind: &'static str,
}

impl Workbench {
    /// The definition of what is named at the source's cursor, or of the next thing on its line.
    pub fn definition_at_cursor(&mut self) -> Option<Span> {
        let project = self.project_mut();
        let (cursor, line) = (project.source().cursor_offset(), project.source().cursor_line());
        let definitions = project.analyse().definitions.iter();
        let uses = definitions.flat_map(|it| it.uses.iter().map(|used| (*used, it.span)));
        let distance = |used: Span| (used.end < cursor, used.start.abs_diff(cursor));
        let nearest = uses
            .filter(|(used, _)| line.contains(used.start))
            .min_by_key(|&(used, _)| distance(used));
        nearest.map(|(_, definition)| definition)
    }

    /// The labels and routines, in the order of the text.
    pub fn outline(&mut self) -> Vec<Definition> {
        let mut outline = definitions(self.project_mut());
        outline.retain(|definition| definition.kind.is_code());
        outline.sort_by_key(|definition| definition.span.start);
        outline
    }

    /// The names, and then the keywords, that are longer than `begun` and begin with it.
    pub fn completions(&mut self, begun: &str) -> Vec<Completion> {
        let project = self.project_mut();
        let keywords = (project.language().about().keywords)();
        let names = definitions(project).into_iter().map(|it| (it.name, it.kind.noun()));
        let mut fitting = BTreeMap::new();
        let keywords = keywords.into_iter().map(|word| (word, KEYWORD));
        for (word, kind) in names.chain(keywords) {
            if completes(&word, begun) {
                fitting.entry(word.to_ascii_uppercase()).or_insert(Completion { word, kind });
            }
        }
        let mut completions: Vec<Completion> = fitting.into_values().collect();
        completions.sort_by_key(|completion| completion.kind == KEYWORD);
        completions
    }
}

/// Each has its name as it is written, where the language reads only so much of it.
fn definitions(project: &mut Project) -> Vec<Definition> {
    let mut definitions = project.analyse().definitions.clone();
    for definition in &mut definitions {
        let written = project.source().text().slice(definition.span);
        if completes(written, &definition.name) && written.chars().all(char::is_alphanumeric) {
            definition.name = written.to_owned();
        }
    }
    definitions
}

const KEYWORD: &str = "keyword";

pub fn completes(word: &str, begun: &str) -> bool {
    let head = word.get(..begun.len()).filter(|_| word.len() > begun.len());
    head.is_some_and(|head| head.eq_ignore_ascii_case(begun))
}
