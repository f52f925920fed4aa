//! What a lesson's checks ask of CCV3: its constructs, and one phrase as the goal.

use std::sync::Arc;

use crate::language::checks::{at_most, is_same_name};
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Return};
use crate::machine::ccv3::{Ccv3Processor, Code, Item, PhraseNumber};
use crate::machine::interpreter::Interpreter;
use crate::source::SourceMap;

pub const EXERCISE: Exercise = Exercise {
    task: "copy a number, and put brackets round it.",
    starter: "P[LINE] = [C][D][ST]\n",
    answer: "P[LINE] = [W]( [C][D][ST] [W])\n",
    data: Data::Input("{1..999}\n"),
};

const ITEMS: &[(&str, Item)] = &[
    (Constructs::LOOP, Item::Star),
    ("[ST]", Item::Star),
    ("[TF]", Item::TotalFail),
    ("[RI]", Item::RecoverInput),
    ("[RB]", Item::ReadBuffer),
    ("[EB]", Item::ExecuteBuffer),
    ("[P]", Item::Plant),
];

pub fn constructs(code: &Code, map: &SourceMap) -> Constructs {
    // The phrases are numbered after the items.
    let node = |phrase: u32| code.items.len() as u32 + phrase;
    let mut flow = Flow::default();
    for (number, phrase) in (0..).zip(&code.phrases) {
        for address in phrase.alternatives.iter().flat_map(|items| items.start.0..items.end.0) {
            if let Some(Item::Phrase(called)) = code.items.get(address as usize) {
                flow.step(node(number), address);
                flow.call(address, node(called.0));
            }
        }
    }
    let mut constructs = flow.constructs(map);
    for &(name, item) in ITEMS {
        let found = (0..).zip(&code.items).filter(|&(_, &each)| each == item);
        constructs.add(name, found.filter_map(|(address, _)| span_at(map, address)));
    }
    constructs
}

/// The phrase changes places with the goal.
pub fn caller(code: &Code, name: &str, arguments: &[String]) -> Result<Caller, String> {
    at_most(0, arguments)?;
    let name = name.trim_matches(['[', ']']);
    let found = code.phrases.iter().position(|phrase| is_same_name(&phrase.name, name));
    let phrase = PhraseNumber(found.ok_or_else(|| format!("it has no phrase `[{name}]`"))? as u32);
    let mut code = code.clone();
    code.phrases.swap(PhraseNumber::GOAL.index(), phrase.index());
    for item in &mut code.items {
        match item {
            Item::Phrase(called) if *called == phrase => *called = PhraseNumber::GOAL,
            Item::Phrase(called @ PhraseNumber::GOAL) => *called = phrase,
            _ => {}
        }
    }
    Ok(Caller::new(Interpreter::<Ccv3Processor>::load(Arc::new(code)), |_| Return::Plain))
}
