//! What holds for every language in the table.

mod editing;
mod explanations;
mod hints;
mod stopped;
mod variables;

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;

use super::testing::{compile, devices, seeded};
use super::{Compilation, LANGUAGES, Language, Medium, Options, samples};
use crate::machine::{Stop, Until};
use crate::source::{Address, Text};

/// What a slip of the hand might put in, in any of the languages.
const SLIPS: &[&str] = &[
    "\n",
    " ",
    "\t",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    "'",
    "\"",
    "%",
    "$",
    "*",
    "/",
    ";",
    ",",
    ".",
    ":",
    "=",
    "-",
    "->",
    "#",
    "@",
    "&",
    "0",
    "9",
    "99999999999999999999",
    "é",
    "π",
    "←",
    "\x1B",
    "\0",
    "END",
];

#[derive(Clone, Debug)]
enum Mutation {
    Insert(Index, &'static str),
    Delete(Index, usize),
    /// Copies so many characters from one place to another.
    Copy(Index, usize, Index),
    Cut(Index),
}

fn mutation() -> impl Strategy<Value = Mutation> {
    prop_oneof![
        4 => (any::<Index>(), proptest::sample::select(SLIPS)).prop_map(|(at, slip)| Mutation::Insert(at, slip)),
        4 => (any::<Index>(), 1..12_usize).prop_map(|(at, length)| Mutation::Delete(at, length)),
        4 => (any::<Index>(), 1..60_usize, any::<Index>()).prop_map(|(from, length, to)| Mutation::Copy(from, length, to)),
        1 => any::<Index>().prop_map(Mutation::Cut),
    ]
}

fn mutated(text: &str, mutations: &[Mutation]) -> String {
    let mut text: Vec<char> = text.chars().collect();
    for mutation in mutations {
        let size = text.len();
        let run =
            |at: &Index, length: usize| at.index(size + 1)..size.min(at.index(size + 1) + length);
        match mutation {
            Mutation::Insert(at, slip) => drop(text.splice(run(at, 0), slip.chars())),
            Mutation::Delete(at, length) => drop(text.drain(run(at, *length))),
            Mutation::Copy(from, length, to) => {
                drop(text.splice(run(to, 0), text[run(from, *length)].to_vec()))
            }
            Mutation::Cut(at) => text.truncate(at.index(size + 1)),
        }
    }
    text.into_iter().collect()
}

/// Does all that the command line and the IDE would with a compilation.
fn exercise(language: &dyn Language, text: &Text, compilation: &Compilation, input: &str) {
    for fault in &compilation.faults {
        assert!(
            fault.span.start <= fault.span.end && fault.span.end <= text.as_str().len() + 1,
            "{fault:?}"
        );
        if let Some(fix) = &fault.fix {
            assert!(text.as_str().get(fix.span.start..fix.span.end).is_some(), "{fault:?}");
        }
        assert!(!fault.render("file", text).contains(['\x1B', '\0']));
    }
    for &kind in language.about().kinds {
        let _ = compilation.emitter(kind).map(|program| program.emit(kind));
    }
    let Some(program) = compilation.runnable() else {
        return assert!(
            compilation.faults.iter().any(|fault| fault.is_error()),
            "no program and no fault"
        );
    };
    let (mut machine, mut devices) = (program.load(), devices(input));
    for orders in [1, 300, 20_000] {
        let stop = machine.run(&mut devices, &Until::orders(orders));
        assert!(machine.clock().orders <= orders);
        let machine = &*machine;
        let _ = (
            program.variables(machine),
            program.calls(machine),
            program.regions(machine),
            program.picture(machine, 50),
        );
        let _ = (
            program.position(machine),
            program.input_place(machine),
            machine.cycles(),
            program.order(machine, Address(u32::MAX)),
            program.translation(machine),
        );
        let next = program.order(machine, machine.next_order());
        let listed = program.planted_by(machine, text, orders as usize % 7 + 3);
        for order in listed.into_iter().chain([next]) {
            let told = order.text + &order.note.unwrap_or_default() + &program.explain(machine);
            assert!(!told.contains(char::is_control), "{told:?}");
        }
        if !matches!(program.judge(machine, stop), Stop::SliceUsed | Stop::Idle) {
            break;
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_damaged_sample_or_input_upsets_nothing(mutations in proptest::collection::vec(mutation(), 1..5)) {
        for (language, sample) in samples() {
            let (damaged, input) = (mutated(sample.text, &mutations), sample.input.unwrap_or("12 3\nAB\n"));
            exercise(language, &Text::new(damaged.as_str()), &compile(language, &damaged, &Options::default()), input);
            if sample.input.is_some() {
                let whole = compile(language, sample.text, &Options::default());
                exercise(language, &Text::new(sample.text), &whole, &mutated(input, &mutations));
            }
        }
    }

    #[test]
    fn no_text_or_tape_upsets_any_language(slips in proptest::collection::vec(proptest::sample::select(SLIPS), 0..40), frames: Vec<u8>, sample: Index) {
        let foreign = sample.get(&samples().collect::<Vec<_>>()).1.text;
        for &language in LANGUAGES {
            if language.about().medium == Medium::Text {
                for text in [&slips.concat(), &*String::from_utf8_lossy(&frames), foreign] {
                    exercise(language, &Text::new(text), &compile(language, text, &Options::default()), "");
                }
            } else if let Ok((text, compilation)) = language.read_tape(&frames, &Options::default()) {
                exercise(language, &text, &compilation, "");
            }
            assert!(language.explain_tape(&frames).is_none_or(|meanings| meanings.len() == frames.len()));
        }
    }
}

#[test]
fn names_and_extensions_each_pick_one_thing() {
    fn distinct<'a>(names: impl Iterator<Item = &'a str>) {
        let mut seen = BTreeSet::new();
        names.for_each(|name| assert!(seen.insert(name), "{name} is used twice"));
    }
    distinct(LANGUAGES.iter().map(|language| language.about().name));
    distinct(LANGUAGES.iter().flat_map(|language| language.about().extensions.iter().copied()));
    distinct(samples().map(|(_, sample)| sample.name()));
}

#[test]
fn every_file_of_the_samples_folder_is_built_in() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let holds = |sample: &super::Sample| {
            sample.file == name
                || sample.input.is_some() && format!("{}.input", sample.file) == name
        };
        assert!(samples().any(|(_, sample)| holds(sample)), "{name}");
    }
}

#[test]
fn a_register_that_is_set_reads_back_and_one_too_wide_is_refused() {
    use crate::machine::Word;
    let cases = [
        ("pal", "AC L MQ PC DF"),
        ("pl516", "A B X P C"),
        ("mol940", "A B X P OV"),
        ("titan", "B3 BT"),
        ("wisp", "ORDER"),
    ];
    for (language, names) in cases {
        let language = super::named(language).unwrap();
        let text = std::sync::Arc::new(crate::source::Text::new(language.about().samples[0].text));
        let mut machine = language.compile(&text, &Default::default()).runnable().unwrap().load();
        for name in names.split(' ') {
            assert!(
                machine.set_register(name, Word(1)) && !machine.set_register(name, Word(1 << 50))
            );
            let (_, octal) =
                machine.registers().into_iter().find(|(known, _)| *known == name).unwrap();
            assert_eq!(octal.trim_start_matches('0'), "1", "{name}");
        }
    }
}
