//! The hints that go with a syntax error in a grammar.

use crate::language::meta_common::Scanner;
use crate::source::{Slip, Slips};

/// The likely cause of a syntax error at the next symbol.
pub fn hint(source: &Scanner) -> Option<&'static str> {
    Some(match (source.slice(source.last()), source.next_symbol()) {
        (_, "") => "each rule ends with `;`",
        (_, "\"") => "text must close on the same line; a quote itself is written '\"",
        (_, "%") => "this comment is never closed with `%`",
        (_, "|") => "alternatives are parted by `/`",
        ("]", "=") if !source.sees("=>") => "an outrule is written [patterns] => outs",
        (_, "=") if source.sees("=>") => {
            "an unparse rule has patterns, name[-] =>, and a `;` before it"
        }
        (_, "=") => "the rule before this one needs `;` at its end",
        (_, word) if word.starts_with('.') => "the recognisers are .id .num .sr .let .dig and .chr",
        (last, _) if last.starts_with('\'') => {
            "' takes one character and no closing quote: '+ or \"if\""
        }
        _ => return None,
    })
}

const ENDED: &str = "each rule ends with `;`";
const HEADING: &str = "a grammar begins .meta name, naming its main rule";
const RECOGNISERS: &str = "the recognisers are .id .num .sr .let .dig and .chr";
const QUOTES: &str = "' takes one character and no closing quote: '+ or \"if\"";

/// What those who know META II or BNF write.
pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"‸//([^%]*?) $", "%$1 %", "a comment stands between per cent signs"),
    Slip::fix(r"‸\.syntax\b", ".meta", HEADING),
    Slip::fix(r"\A⏎«‸»(\w+) =", ".meta $1\n", HEADING).of("SYNTAX"),
    // Parse rules.
    Slip::fix(r"[^\s;]«»(?: \n⏎\w+ ‸=|⏎‸\z)", ";", ENDED),
    Slip::fix(r" ‸\.,", ";", ENDED),
    Slip::fix(r"^ \w+ «‸(?:::?=|:)»", "=", "a parse rule is written name = ...;"),
    Slip::fix(r"‸\|", "/", "alternatives are parted by `/`"),
    Slip::fix(r"'(\w‸\w*)'", "\"$1\"", QUOTES),
    Slip::fix(r"'\S«'»(?:\S‸|‸)", "", QUOTES),
    Slip::fix(r"‸\.number\b", ".num", RECOGNISERS),
    Slip::fix(r"‸\.string\b", ".sr", RECOGNISERS),
    Slip::fix(r"«‸»(?:id|num|sr|let|dig|chr|empty)\b", ".", RECOGNISERS).of("UNDEFINED"),
    Slip::hint(r"‸\.out\b", "build a node with :name[1], and let `*` hand it to an unparse rule"),
    Slip::fix(r": \w+ «\(‸(\d+)\)»", "[$1]", "the number of branches goes in square brackets"),
    // Unparse rules.
    Slip::fix(r"\] «‸(?:->|=)»[^>]", "=>", "an outrule is written [patterns] => outs"),
    Slip::fix(r"[\[,] «‸[_?]»", "-", "the pattern that fits anything is `-`"),
    Slip::fix(r"=>.*«‸\$»\d", "*", "a branch is written `*1`"),
]);
