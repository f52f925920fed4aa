//! What the editor is told of Wisp's text.

use super::parser::{Parser, Statement};
use super::scanner::{Item, Statements, fold};
use crate::language::resemblance::opening;
use crate::language::{Comment, Resemblance};

/// A comment follows a period, but a period that begins a line ends the program. So an empty
/// statement goes first.
pub const COMMENT: Comment = Comment::ToEndOfLine(",.");

const WORDS: &str = "AND ASSEMBLE ATOM BACK CAR CDR DECIMAL DEFINE DOWN EMPTY FINISH IF INPUT LEVEL \
    LINE LIST LISTS NE NEW NEXT NIL NO ON PAGE POP PRINT PUNCH PUSH RECALL RETURN SAVE SNAP STACK \
    START STOP TO TRACE UP";

pub fn keywords() -> Vec<String> {
    WORDS.split(' ').map(String::from).collect()
}

/// Any one word is a label, so labels tell nothing.
pub fn resemblance(text: &str) -> Resemblance {
    let folded = fold(opening(text));
    let (mut statements, mut parser) = (Statements::new(&folded), Parser::default());
    let mut verdicts = Vec::new();
    while let Some(Item::Statement(_)) = statements.item() {
        match parser.statement(&statements.words) {
            Ok(Statement::Label(_)) => {}
            Ok(Statement::DefineLists) => return Resemblance::by_hallmark(true),
            parsed => verdicts.push(parsed.is_ok()),
        }
    }
    Resemblance::by_share(verdicts.into_iter())
}
