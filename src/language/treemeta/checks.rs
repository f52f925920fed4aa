//! What a lesson's checks ask of Tree Meta: its constructs, and a start from one parse rule.

use std::sync::Arc;

use crate::language::checks::{at_most, is_same_name};
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Return};
use crate::machine::interpreter::Interpreter;
use crate::machine::treemeta::{Code, Item, Link, Order, RuleNumber, TreeMetaProcessor};
use crate::source::SourceMap;

pub const EXERCISE: Exercise = Exercise {
    task: "write the sum with its `+` last.",
    starter: ".meta sum\nsum = .num '+ .num :add[2] *;\nadd[-,-] => *1 \" + \" *2 \\;\n.end\n",
    answer: ".meta sum\nsum = .num '+ .num :add[2] *;\nadd[-,-] => *1 \" \" *2 \" +\" \\;\n.end\n",
    data: Data::Input("{1..999}+{1..999}\n"),
};

/// Calls and recursion are those of parse rules: what an unparse rule calls depends on the tree.
pub fn constructs(code: &Code, map: &SourceMap) -> Constructs {
    let (mut flow, mut backups, mut trees) = (Flow::default(), Vec::new(), Vec::new());
    for (address, order) in (0..).zip(&code.orders) {
        match order {
            Order::Item(Item::Call(rule)) => {
                let entry = code.parse_rules.get(rule.0).and_then(|rule| rule.entry);
                entry.into_iter().for_each(|entry| flow.call(address, entry.0));
            }
            Order::Item(Item::Build(_)) => trees.extend(span_at(map, address)),
            Order::Link(Link::Mark(to)) => {
                backups.extend(span_at(map, address + 1));
                flow.step(address, to.0);
            }
            Order::Link(
                Link::Branch(to)
                | Link::BranchIfTrue(to)
                | Link::BranchIfFalse(to)
                | Link::Count { again: to, .. },
            ) => flow.step(address, to.0),
            _ => {}
        }
        if !matches!(order, Order::Link(Link::Branch(_) | Link::Return)) {
            flow.run_on(address);
        }
    }
    let mut constructs = flow.constructs(map);
    constructs.add("backup", backups);
    constructs.add("tree", trees);
    constructs
}

/// The rule changes places with the main rule.
pub fn caller(code: &Code, name: &str, arguments: &[String]) -> Result<Caller, String> {
    at_most(0, arguments)?;
    let rule = code.parse_rules.iter().position(|rule| is_same_name(&rule.name, name));
    let rule = RuleNumber(rule.ok_or_else(|| format!("it has no parse rule `{name}`"))?);
    let mut code = code.clone();
    code.parse_rules.swap(RuleNumber::MAIN.0, rule.0);
    for order in &mut code.orders {
        match order {
            Order::Item(Item::Call(called)) if *called == rule => *called = RuleNumber::MAIN,
            Order::Item(Item::Call(called @ RuleNumber::MAIN)) => *called = rule,
            _ => {}
        }
    }
    Ok(Caller::new(Interpreter::<TreeMetaProcessor>::load(Arc::new(code)), |_| Return::Plain))
}
