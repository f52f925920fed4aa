//! Finds the grammars that would never stop: those with left recursion or an empty loop.

use super::{Name, Names};
use crate::machine::interpreter::shorten;
use crate::source::{Fault, FaultList, Span};

/// A piece of a rule.
#[derive(Clone, Copy)]
pub struct Part(usize);

impl Part {
    /// It cannot succeed without taking input.
    pub const TAKES_INPUT: Self = Self(0);
    pub const MATCHES_NOTHING: Self = Self(1);
}

enum Shape {
    Call(Name, Span),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
}

/// As much of a grammar as those two questions need.
pub struct Outline {
    shapes: Vec<Shape>,
    rules: Vec<(Name, Part)>,
    /// The `$` and the item of each repetition that has no upper bound.
    loops: Vec<(Span, Part)>,
}

impl Default for Outline {
    fn default() -> Self {
        // No alternative at all, and no item at all: the two constants of `Part`.
        let shapes = vec![Shape::Choice(Vec::new()), Shape::Sequence(Vec::new())];
        Self { shapes, rules: Vec::new(), loops: Vec::new() }
    }
}

/// How far the search for left recursion has come with a rule.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    /// With its place in the chain of open rules.
    Open(usize),
    Done,
}

impl Outline {
    fn add(&mut self, shape: Shape) -> Part {
        self.shapes.push(shape);
        Part(self.shapes.len() - 1)
    }

    pub fn call(&mut self, rule: Name, span: Span) -> Part {
        self.add(Shape::Call(rule, span))
    }

    pub fn sequence(&mut self, parts: Vec<Part>) -> Part {
        self.add(Shape::Sequence(parts))
    }

    pub fn choice(&mut self, parts: Vec<Part>) -> Part {
        self.add(Shape::Choice(parts))
    }

    pub fn optional(&mut self, part: Part) -> Part {
        self.choice(vec![part, Part::MATCHES_NOTHING])
    }

    /// Notes that `item` is repeated with no upper bound.
    pub fn endless(&mut self, dollar: Span, item: Part) {
        self.loops.push((dollar, item));
    }

    pub fn rule(&mut self, name: Name, body: Part) {
        self.rules.push((name, body));
    }

    pub fn faults(&self, names: &Names) -> Vec<Fault> {
        let mut bodies = vec![Part::TAKES_INPUT; names.count()];
        self.rules.iter().for_each(|&(name, body)| bodies[name.0] = body);
        let empty = self.can_match_nothing(&bodies);
        let first_calls = bodies.iter().map(|&body| {
            let mut calls = Vec::new();
            self.first_calls(body, &empty, &mut calls);
            calls
        });
        let mut faults = left_recursions(&first_calls.collect::<Vec<_>>(), names);
        faults.record_all(self.loops.iter().filter(|(_, item)| empty[item.0]).map(
            |&(dollar, _)| {
                let message = "what `$` repeats can match nothing, so it would repeat for ever";
                Fault::new(dollar, "EMPTY LOOP", message).with_hint(
                    "make each alternative take some input; `$` itself allows none at all",
                )
            },
        ));
        faults
    }

    /// Works upwards from the empty sequence, so that each part is looked at once.
    fn can_match_nothing(&self, bodies: &[Part]) -> Vec<bool> {
        // Each part, with a part that holds it.
        let mut holders: Vec<(usize, usize)> = Vec::new();
        // For each part, how many more of its own must be found to match nothing before it can.
        let mut lacking = Vec::new();
        for (holder, shape) in self.shapes.iter().enumerate() {
            let (parts, needed) = match shape {
                Shape::Call(rule, _) => (&bodies[rule.0..=rule.0], 1),
                Shape::Sequence(parts) => (parts.as_slice(), parts.len()),
                Shape::Choice(parts) => (parts.as_slice(), 1),
            };
            holders.extend(parts.iter().map(|part| (part.0, holder)));
            lacking.push(needed);
        }
        holders.sort_unstable();
        let mut found = vec![Part::MATCHES_NOTHING.0];
        while let Some(part) = found.pop() {
            let first = holders.partition_point(|&(held, _)| held < part);
            for &(_, holder) in holders[first..].iter().take_while(|&&(held, _)| held == part) {
                if lacking[holder] == 1 {
                    found.push(holder);
                }
                lacking[holder] = lacking[holder].saturating_sub(1);
            }
        }
        lacking.into_iter().map(|parts| parts == 0).collect()
    }

    /// The calls that `part` can make before it has taken any input.
    fn first_calls(&self, part: Part, empty: &[bool], calls: &mut Vec<(Name, Span)>) {
        let reached = match &self.shapes[part.0] {
            Shape::Call(rule, span) => return calls.push((*rule, *span)),
            Shape::Choice(parts) => parts.as_slice(),
            Shape::Sequence(parts) => {
                parts.split_inclusive(|part| !empty[part.0]).next().unwrap_or_default()
            }
        };
        reached.iter().for_each(|&part| self.first_calls(part, empty, calls));
    }
}

/// A search in depth, with a stack of its own since a chain of rules may be long.
fn left_recursions(first_calls: &[Vec<(Name, Span)>], names: &Names) -> Vec<Fault> {
    let mut visits = vec![Visit::NotYet; first_calls.len()];
    let mut faults = Vec::new();
    for start in 0..first_calls.len() {
        if visits[start] != Visit::NotYet {
            continue;
        }
        visits[start] = Visit::Open(0);
        let mut chain = vec![(Name(start), first_calls[start].iter())];
        while let Some((rule, calls)) = chain.last_mut() {
            let Some(&(callee, span)) = calls.next() else {
                visits[rule.0] = Visit::Done;
                chain.pop();
                continue;
            };
            match visits[callee.0] {
                Visit::NotYet => {
                    visits[callee.0] = Visit::Open(chain.len());
                    chain.push((callee, first_calls[callee.0].iter()));
                }
                Visit::Open(place) => {
                    let ring = chain[place..].iter().map(|&(rule, _)| names.spelling(rule));
                    faults.record(left_recursion(span, ring, names.spelling(callee)));
                }
                Visit::Done => {}
            }
        }
    }
    faults
}

fn left_recursion<'a>(span: Span, mut ring: impl Iterator<Item = &'a str>, rule: &str) -> Fault {
    const MOST_SHOWN: usize = 8;
    let mut shown: Vec<String> = ring.by_ref().take(MOST_SHOWN).map(shorten).collect();
    shown.extend(ring.next().map(|_| "...".to_owned()));
    let (chain, rule) = (shown.join(" -> "), shorten(rule));
    let message = format!("{rule} can call itself before taking any input: {chain} -> {rule}");
    Fault::new(span, "LEFT RECURSION", message)
        .with_hint("repeat instead: LIST = LIST ITEM / ITEM becomes LIST = ITEM $ITEM")
}
