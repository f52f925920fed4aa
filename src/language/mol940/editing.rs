//! What the editor is told of MOL's text.

use super::library::LIBRARY;
use super::scanner::{Symbol, Word, next_token};
use crate::language::Resemblance;
use crate::language::resemblance::opening;
use crate::source::Scanner;

pub const WORDS: &str = "and begin bump call case dec declare do do-single down else end endp. \
    entry execute external finish for from frozen go goto if inc not null of or otherwise prefix \
    proc procedure return set step test then to until up virtual while .a .v .x .lt .le .eq .ne \
    .ge .gt .cb .ncb .pos .neg .decpos .decneg .brs .lsh .rsh .lrsh .lcy .rcy .ar .br .xr";

/// With the library's routines.
pub fn keywords() -> Vec<String> {
    let routines = LIBRARY.names.iter().filter(|&(name, _)| LIBRARY.has(name));
    let routines = routines.map(|(_, entry)| entry.spelling.to_string());
    WORDS.split(' ').map(String::from).chain(routines).collect()
}

/// Its hallmark is the heading of a procedure: `) procedure`.
pub fn resemblance(text: &str) -> Resemblance {
    let mut scanner = Scanner::new(opening(text));
    let symbols = std::iter::repeat_with(|| next_token(&mut scanner).symbol);
    let symbols: Vec<Symbol> = symbols.take_while(|&symbol| symbol != Symbol::EndOfText).collect();
    let heading = [Symbol::Mark(')'), Symbol::Word(Word::Procedure)];
    Resemblance::by_hallmark(symbols.windows(2).any(|pair| pair == heading))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_offered_is_one_symbol_and_no_name() {
        for word in WORDS.split(' ') {
            let token = next_token(&mut Scanner::new(word));
            assert!(matches!(token.symbol, Symbol::Word(_) | Symbol::Dotted(_)), "{word}");
            assert_eq!(token.span.end, word.len());
        }
    }
}
