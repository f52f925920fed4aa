//! What a lesson's checks ask of PAL: its orders, and a call of one subroutine.

use std::collections::{BTreeMap, BTreeSet};

use super::Assembly;
use super::layout::{Planted, Role};
use crate::language::checks::{at_most, routine};
use crate::language::flow::Flow;
use crate::language::view::parse_word;
use crate::language::{Caller, Constructs, Data, Exercise, Program, Return, Value};
use crate::machine::Word;
use crate::machine::pdp8::{
    INDIRECT, Instruction, MASK, MEMORY_REFERENCE, MNEMONICS, Opcode, PAGE_WORDS, Pdp8, SHAPE,
    THIS_PAGE, join, split,
};
use crate::source::Address;

pub const EXERCISE: Exercise = Exercise {
    task: "leave twice N in ANSWER.",
    starter: "*200\n        TAD N\n        DCA ANSWER\n        HLT\nN,      25\nANSWER, 0\n",
    answer: "*200\n        TAD N\n        CLL RAL\n        DCA ANSWER\n        HLT\nN,      25\nANSWER, 0\n",
    data: Data::Variable { given: "N", result: "ANSWER" },
};

/// The calling sequence must fit in a page.
const MOST_ARGUMENTS: usize = 100;
const HLT: u16 = 0o7402;
const JMS: u16 = 0o4000;

/// An order counts by its word, so `CIA` is `CMA` and `IAC` too, and `4210` among orders is a `JMS`.
pub fn constructs(assembly: &Assembly) -> Constructs {
    let words: BTreeMap<Address, &Planted> =
        assembly.words.iter().map(|planted| (planted.address, planted)).collect();
    let (orders, flow) = follow(&words);
    let mut constructs = flow.constructs_at(|address| Some(words.get(&Address(address))?.span));
    let mut add = |name, is_it: &dyn Fn(Instruction) -> bool| {
        let found = orders.iter().filter_map(|address| words.get(address));
        let found = found.filter(|planted| is_it(Instruction(planted.word)));
        constructs.add(name, found.map(|planted| planted.span));
    };
    for (code, name) in MEMORY_REFERENCE.into_iter().enumerate() {
        add(name, &|order| order.opcode() as usize == code);
    }
    for &(name, word) in MNEMONICS {
        add(name, &|order| includes(order.0, name, word));
    }
    add(Constructs::JUMP, &|order| order.opcode() == Opcode::Jmp);
    add("indirect", &|order| order.refers_to_memory() && order.has(INDIRECT));
    constructs
}

/// Whether `order` does all that the IOT or operate order `name`, whose word is `part`, does.
fn includes(order: u16, name: &str, part: u16) -> bool {
    let among = |fixed: u16| order & (fixed | part) == part;
    match (name, part) {
        ("IOT" | "OPR" | "CLA", _) => among(0o7000),
        ("CDF" | "CIF" | "CDI", _) => among(0o7704),
        ("NOP", _) | (_, ..0o7000) => order == part,
        // The three bits of a rotation are one choice, and so is the sense of a skip.
        (_, ..0o7400) if part & 0o16 != 0 => among(0o416),
        (_, ..0o7400) => among(0o400),
        ("SKP", _) => among(0o171),
        _ if part & 1 == 0 && part & 0o160 != 0 => among(0o11),
        _ => among(1),
    }
}

/// The words that are written as orders or that control comes to, and how it passes among them.
fn follow(words: &BTreeMap<Address, &Planted>) -> (BTreeSet<Address>, Flow) {
    let has_role = |address: &Address, role| words.get(address).is_some_and(|it| it.role == role);
    let word = |address| words.get(&address).map(|planted| planted.word).filter(|&word| word != 0);
    let mut pending: Vec<Address> =
        words.keys().copied().filter(|address| has_role(address, Role::Order)).collect();
    let (mut orders, mut flow) = (BTreeSet::new(), Flow::default());
    while let Some(address) = pending.pop() {
        let Some(order) = word(address).map(Instruction).filter(|_| orders.insert(address)) else {
            continue;
        };
        let (field, here) = split(address);
        let after = |distance: u16| join(field, (here + distance) & MASK);
        let named = Some(order.names(here));
        let target = if order.has(INDIRECT) { word(join(field, order.names(here))) } else { named };
        let next = match order.opcode() {
            Opcode::Jmp => {
                // To go back to the test of a flag is to wait, and is no loop of the program's.
                let is_test = |&to: &Address| {
                    word(to).is_some_and(|it| Instruction(it).opcode() == Opcode::Iot)
                };
                let target = target.map(|within| join(field, within));
                Vec::from_iter(target.filter(|to| to.0 + 1 != address.0 || !is_test(to)))
            }
            Opcode::Jms => {
                // A routine whose address is not known is taken to lie outside the store.
                let body = target.map(|entry| join(field, (entry + 1) & MASK));
                flow.call(address.0, body.map_or(SHAPE.words, |body| body.0));
                pending.extend(body);
                let past_arguments =
                    (1..PAGE_WORDS).map(after).find(|at| !has_role(at, Role::Data));
                Vec::from_iter(past_arguments.filter(|at| has_role(at, Role::Order)))
            }
            _ if order.may_skip() => vec![after(1), after(2)],
            _ if includes(order.0, "HLT", HLT) && !has_role(&after(1), Role::Order) => Vec::new(),
            _ => vec![after(1)],
        };
        next.iter().for_each(|to| flow.step(address.0, to.0));
        pending.extend(next);
    }
    (orders, flow)
}

/// A `JMS` with the arguments after it, on the highest page that the program leaves free. The
/// routine may return one word further on, as a skip. Its value is the accumulator.
pub fn caller(
    assembly: &Assembly,
    program: &dyn Program,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    at_most(MOST_ARGUMENTS, arguments)?;
    let entry = routine(program.symbols(), name)?;
    let mut machine = program.load();
    let (field, within) = split(entry);
    let page_of = |address: Address| address.0 / u32::from(PAGE_WORDS);
    let used: BTreeSet<u32> = assembly.image().words.into_keys().map(page_of).collect();
    let mut pages = (PAGE_WORDS..=MASK).step_by(PAGE_WORDS.into()).rev();
    let page = pages.find(|&page| !used.contains(&page_of(join(field, page))));
    let page = page.ok_or("it leaves no page free for the call")?;

    let mut words = vec![Word(within.into()), Word((JMS | INDIRECT | THIS_PAGE).into())];
    for argument in arguments {
        words.push(parse_word(argument, SHAPE.bits)?);
    }
    words.extend([Word(HLT.into()); 2]);
    let end = join(field, page).0 + words.len() as u32;
    (page..).zip(words).for_each(|(within, word)| machine.write(join(field, within), word));
    for (register, value) in [("PC", page + 1), ("IF", field), ("DF", field)] {
        machine.set_register(register, Word(value.into()));
    }
    Ok(Caller::new(machine, move |machine| match machine.downcast::<Pdp8>() {
        Some(pdp8) if (end - 1..=end).contains(&machine.next_order().0) => {
            Return::With(Value::Word(Word(pdp8.accumulator().into())))
        }
        _ => Return::Never,
    }))
}
