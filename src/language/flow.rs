//! Finds a program's loops and recursion from the ways that control can pass.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::Constructs;
use crate::source::{Address, SourceMap, Span};

/// From one order to another. Orders are numbered as they lie in store.
type Edge = (u32, u32);

#[derive(Default)]
pub struct Flow {
    steps: Vec<Edge>,
    calls: Vec<Edge>,
}

impl Flow {
    /// Control may pass from one order to the other, by a jump or by running on.
    pub fn step(&mut self, from: u32, to: u32) {
        self.steps.push((from, to));
    }

    pub fn run_on(&mut self, from: u32) {
        self.step(from, from + 1);
    }

    /// The way back from the routine is a [`Self::step`] of its own, from the same order.
    pub fn call(&mut self, from: u32, routine: u32) {
        self.calls.push((from, routine));
    }

    /// Calls, loops and recursion, where the orders are numbered by their addresses.
    pub fn constructs(&self, map: &SourceMap) -> Constructs {
        self.constructs_at(|order| span_at(map, order))
    }

    /// A jump back is a loop only if control can come round to it again.
    pub fn constructs_at(&self, span: impl Fn(u32) -> Option<Span>) -> Constructs {
        let place = |&(from, to): &Edge| span(from).or_else(|| span(to));
        let is_loop = is_in_circle(self.steps.iter());
        let is_recursive = is_in_circle(self.steps.iter().chain(&self.calls));
        let loops = self.steps.iter().filter(|&&(from, to)| to <= from && is_loop((from, to)));
        let recursion = self.calls.iter().filter(|&&call| is_recursive(call));
        let mut constructs = Constructs::default();
        constructs.add(Constructs::CALL, self.calls.iter().filter_map(place));
        constructs.add(Constructs::LOOP, loops.filter_map(place));
        constructs.add(Constructs::RECURSION, recursion.filter_map(place));
        constructs
    }
}

/// The statement that planted the order at `address`.
pub fn span_at(map: &SourceMap, address: u32) -> Option<Span> {
    map.statement_at(Address(address)).map(|statement| statement.span)
}

/// A test of whether one of `edges` lies on a circle of them.
fn is_in_circle<'a>(edges: impl Iterator<Item = &'a Edge>) -> impl Fn(Edge) -> bool {
    let graph = DiGraph::<(), ()>::from_edges(edges);
    let mut component_of = vec![0; graph.node_count()];
    for (component, nodes) in kosaraju_scc(&graph).into_iter().enumerate() {
        nodes.into_iter().for_each(|node| component_of[node.index()] = component);
    }
    move |(from, to)| component_of[from as usize] == component_of[to as usize]
}
