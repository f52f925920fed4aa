//! What the editor is given: comments, keywords, outlines, and the language of a text.

use proptest::prelude::*;

use super::SLIPS;
use crate::language::testing::{compile, program, run, seeded};
use crate::language::{LANGUAGES, Language, Options, Resemblance, likeliest, named, samples};

fn language(name: &str) -> &'static dyn Language {
    named(name).unwrap()
}

/// A program of each language that has comments, cut where a line may be put in.
const HOSTS: &[(&str, &str, &str)] = &[
    ("autocode", "X0 = 1\n", "PRINT (X0)\n"),
    ("pal", "CLA\n", "HLT\n"),
    ("pl516", ".INTEGER I;\n", ".BEGIN I _ 1 .END;\n"),
    ("mol940", "(main) procedure; declare i;\n", "i _ 1 endp.\nfinish\n"),
    ("titan", "PROGRAM 1\n1: A = 1\n", "STOP\nSTART 1/1\n"),
    ("wisp", "A = B\n", "B = A\n"),
    ("meta2", ".SYNTAX A\nA = 'X'\n", "'Y' .,\n.END\n"),
    ("treemeta", ".meta a\na = \"x\"\n", "\"y\";\n.end\n"),
    ("ccv3", "P[X] = A[Y]\n", "P[Y] = B\n"),
];

fn check_comment(line: &str) {
    for &(name, before, after) in HOSTS {
        let (language, options) = (language(name), Options::default());
        let comment = language.about().comment.unwrap();
        let commented = comment.add(line);
        assert_eq!(comment.remove(&commented).as_deref(), Some(line), "{name}: {commented}");
        let code = |middle: &str| {
            let program = program(language, &format!("{before}{middle}{after}"), &options);
            let machine = program.load();
            let addresses = program.map().statements().iter().map(|step| step.code.clone());
            (program.summary(), addresses.collect::<Vec<_>>(), machine.shape())
        };
        assert_eq!(code(&format!("{commented}\n")), code(""), "{name}: {commented}");
    }
}

#[test]
fn awkward_lines_become_comments_and_come_back() {
    let lines =
        ["", "  X0 = 1; X1 = 2;", "X0 = %", "% /", "a ] b [ c", "]]", "[[", "% a %", ". ", "[]"];
    lines.into_iter().for_each(check_comment);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_line_becomes_a_comment_and_comes_back(slips in proptest::collection::vec(proptest::sample::select(SLIPS), 0..12)) {
        check_comment(&slips.concat().replace(['\n', '\0', '\x1B'], ""));
    }
}

#[test]
fn only_a_whole_comment_is_uncommented() {
    let removed = |name, line| language(name).about().comment.unwrap().remove(line);
    assert_eq!(removed("autocode", "  /NOTE").as_deref(), Some("  NOTE"));
    assert_eq!(removed("titan", "[A[1] = 2]").as_deref(), Some("A[1] = 2"));
    for (name, line) in [
        ("autocode", "/ NOTE; X0 = 1"),
        ("pal", "CLA / NOTE"),
        ("mol940", "% a % i _ 1 % b %"),
        ("mol940", "%"),
        ("titan", "[a]; A[1] = B[2]"),
        ("meta2", "[a] X [b]"),
    ] {
        assert_eq!(removed(name, line), None, "{line}");
    }
    let with_comments = LANGUAGES.iter().filter(|language| language.about().comment.is_some());
    assert_eq!(with_comments.count(), HOSTS.len());
}

#[test]
fn each_language_offers_the_words_that_its_samples_use() {
    for (language, sample) in samples().filter(|(it, _)| !it.about().name.ends_with("cmp")) {
        let (keywords, text) = ((language.about().keywords)(), sample.text.to_uppercase());
        let used = keywords.iter().filter(|word| text.contains(&word.to_uppercase()));
        assert!(used.count() >= 3, "{}", sample.file);
    }
    let offers = |name, word: &str| (language(name).about().keywords)().contains(&word.to_owned());
    assert!(
        offers("mol940", "putnum") && offers("valgol2-orders", "AIA") && offers("pal", "ZBLOCK")
    );
    assert!(!offers("valgol1", ".ARRAY") && !offers("valgol1-orders", "AIA"));
}

#[test]
fn a_definition_says_what_it_names() {
    let check = |name, source: &str, expected: &str| {
        let mut definitions = compile(language(name), source, &Options::default()).definitions;
        definitions.sort_by_key(|definition| definition.span);
        let outline = definitions.iter().map(|it| format!("{} {}", it.kind.noun(), it.name));
        assert_eq!(outline.collect::<Vec<_>>().join(", "), expected);
    };
    check(
        "autocode",
        "SWITCH #1(5)\n5: CALL #2\nSUBROUTINE #2\n5: END",
        "switch SWITCH #1, label label 5, routine SUBROUTINE #2, label SUBROUTINE #2 label 5",
    );
    check(
        "pal",
        "K=5\nGO, JMS SUB\nSUB, 0\nJMP I SUB\nN, 1\nTAB, 1;2\nOOPS ?",
        "constant K, label GO, routine SUB, variable N, array TAB",
    );
    check(
        "pl516",
        ".INTEGER I; .ARRAY A[-3]; .PROCEDURE P; I _ 1; .BEGIN P .END;",
        "variable I, array A, routine P",
    );
    check(
        "mol940",
        "(main) procedure; declare i, a[3]; set k = 2; (top): i _ k endp. finish",
        "routine main, variable i, array a, constant k, label top",
    );
    check("titan", "PROGRAM 1 B[3]\n1: A = 1\nSTART 1/1", "array B[], label 1/1, variable A");
    check("wisp", "TOP, TO SUB AND BACK, TO TOP\nSUB, RETURN", "label TOP, routine SUB");
    check("meta2", ".SYNTAX A A = $B ., B = 'X' ., .END", "rule A, rule B");
    check("meta2-orders", " ADR A\nA\n SET\nL\n BF L\n R\n END", "rule A, label L");
    check("treemeta", ".meta a a = \"x\" :n[0] *; n[] => \"y\"; .end", "rule a, rule n");
    check("ccv3", "P[X] = A", "rule X");
    check(
        "valgol2",
        ".BEGIN .REAL X; .ARRAY V[0..3]; .PROCEDURE P(N); X = N; P(1) .END",
        "variable X, array V, routine P, variable N",
    );
    check("bascmp", ".()2\nGO *.\n)\n.\n(S4)\n))\n.\n", "macro GO *., macro .");
}

fn likeliest_name(text: &str) -> Option<&'static str> {
    likeliest(text.as_bytes()).map(|language| language.about().name)
}

#[test]
fn every_sample_is_known_for_what_it_is_even_with_a_fault() {
    for (language, sample) in samples() {
        let mut lines: Vec<&str> = sample.text.lines().collect();
        assert_eq!(likeliest_name(sample.text), Some(language.about().name), "{}", sample.file);
        lines.insert(lines.len() * 2 / 3, "  WHAT ? ? (");
        let faulty = lines.join("\n");
        assert_eq!(likeliest_name(&faulty), Some(language.about().name), "{}", sample.file);
        for other in ["simcmp", "bascmp"].into_iter().filter(|&it| it != language.about().name) {
            assert_eq!(named(other).unwrap().resemblance(sample.text), Resemblance::NONE);
        }
    }
}

#[test]
fn a_translators_output_is_known_for_what_it_is() {
    for (file, expected) in [
        ("to-pal.meta", Some("pal")),
        ("metacompiler.meta", Some("meta2-orders")),
        ("abacus.meta", Some("valgol2-orders")),
        ("counters.simcmp", Some("pal")),
        ("phrases.bascmp", Some("wisp")),
        ("primes.ac", None),
        ("hanoi.ac", None),
        ("derivative.tmeta", None),
    ] {
        let (language, sample) = samples().find(|(_, sample)| sample.file == file).unwrap();
        let ran = run(language, sample.text, sample.input.unwrap_or("3\n"));
        let output = if ran.punched.is_empty() { ran.paper.into_bytes() } else { ran.punched };
        assert_eq!(likeliest(&output).map(|it| it.about().name), expected, "{file}");
    }
    assert_eq!(likeliest_name("*200\n TAD NOWHERE\n DCA (\n HLT\n$\n"), Some("pal"));
    assert_eq!(likeliest_name(""), None);
    for (name, source, tape) in
        [("pal", "HLT", "pdp8-tape"), ("pl516", ".INTEGER I; .BEGIN I _ 1 .END;", "ddp516-tape")]
    {
        let program = program(language(name), source, &Options::default());
        let frames = program.emit(crate::language::Kind::Tape).unwrap();
        assert_eq!(likeliest(&frames).map(|it| it.about().name), Some(tape));
    }
}
