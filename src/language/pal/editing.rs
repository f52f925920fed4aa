//! What the editor is told of PAL's text.

use super::names::{Symbols, built_in_spellings};
use super::scanner::PalScanner;
use crate::language::{Resemblance, resemblance};
use crate::source::Scanner;

pub fn keywords() -> Vec<String> {
    built_in_spellings().map(String::from).collect()
}

pub fn resemblance(text: &str) -> Resemblance {
    let symbols = Symbols::default();
    Resemblance::by_share(resemblance::lines(text).filter_map(|line| fits(&line, &symbols)))
}

/// A line fits if it sets the origin, has an order, or labels one word. Comments, numbers and `=`
/// tell nothing.
fn fits(line: &str, symbols: &Symbols) -> Option<bool> {
    let statement = line.split(['/', ';']).next()?.trim_end();
    let mut scanner = Scanner::new(statement);
    if scanner.eat("*") {
        return Some(!scanner.rest().is_empty() && !scanner.rest().trim().contains([' ', '=']));
    }
    let mut is_labelled = false;
    while let Some(name) = scanner.name() {
        if scanner.eat(",") {
            is_labelled = true;
            scanner.skip_blanks();
        } else if scanner.eat("=") {
            return None;
        } else {
            let is_one_word = is_labelled && !scanner.rest().contains(' ');
            return Some(is_one_word || symbols.built_in(name).is_some());
        }
    }
    let is_number =
        scanner.rest().bytes().all(|byte| byte.is_ascii_digit() || b"-$".contains(&byte));
    (is_labelled || !is_number).then_some(is_labelled)
}
