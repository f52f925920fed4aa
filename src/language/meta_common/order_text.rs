//! The assembler of all three of Schorre's machines: a label or an order to a line.

use super::{Assembled, Deck, Punch, Scanner, meant};
use crate::language::Resemblance;
use crate::language::resemblance::opening;
use crate::machine::interpreter::{Operand, Operation, found, input, quote};
use crate::source::{Fault, FaultList, Slip, Slips, Span};

pub const SYNTAX: &str = include_str!("orders.sublime-syntax");

pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"^‸\w+«:» $", "", "a label has no colon"),
    Slip::fix(r"^«‸»[A-Z]{1,3}\d?\s+[^\s]+ $", "       ", "put blanks before an order"),
    Slip::fix(r#"‸(?:TST|CL|EDT)\s+«"?([^'"]*?)"?» $"#, "'$1'", "a string goes in 'single quotes'"),
]);

/// What one machine's assembler differs in.
pub struct OrderList<O: 'static> {
    pub machine: &'static str,
    pub operations: &'static [O],
    /// The code that must stand on the first card and on no other.
    pub first: Option<O>,
}

struct Assembler<'a, O: 'static> {
    deck: Deck<'a, O>,
    list: OrderList<O>,
    cards_read: usize,
}

pub fn assemble<O: Operation>(text: &str, list: OrderList<O>) -> Assembled<O> {
    let deck = Deck::new(Scanner::new(text, None), "label", Punch::Nothing);
    let mut assembler = Assembler { deck, list, cards_read: 0 };
    assembler.cards(text);
    assembler.deck.finish("a label stands alone on its line, from column 1")
}

/// The operation codes, for completion.
pub fn keywords(operations: &[impl Operation]) -> Vec<String> {
    operations.iter().map(|operation| operation.mnemonic().to_owned()).collect()
}

/// A line fits if it is one of these orders, with an operand if that takes one. Labels tell nothing.
pub fn resemblance(text: &str, operations: &[impl Operation]) -> Resemblance {
    Resemblance::by_share(opening(text).lines().filter_map(|line| {
        let mut words = line.split_whitespace();
        let (code, has_operand) = (words.next()?, words.next().is_some());
        let is_order =
            operations.iter().map(|operation| operation.form()).any(|(mnemonic, operand)| {
                mnemonic.eq_ignore_ascii_case(code) && has_operand == (operand != Operand::Nothing)
            });
        let is_indented = line.starts_with(char::is_whitespace);
        (is_indented || has_operand).then_some(is_order)
    }))
}

fn bad_order(span: Span, message: impl Into<String>) -> Fault {
    Fault::new(span, "BAD ORDER", message)
}

impl<O: Operation> Assembler<'_, O> {
    fn cards(&mut self, text: &str) {
        let (mut line_start, mut last) = (0, Span::at(0));
        for line in text.split_inclusive('\n') {
            let end = line_start + line.trim_ascii_end().len();
            let card = Span::new(input::blanks(&text[..end], line_start), end);
            let is_label = card.start == line_start;
            line_start += line.len();
            if card.start >= card.end {
                continue;
            }
            last = card;
            self.deck.source.delete(card);
            let result =
                if is_label { self.label(card).map(|()| None) } else { self.order(card).map(Some) };
            let is_end = result == Ok(Some(O::END));
            if let Err(fault) = result.and_then(|operation| self.check_place(operation, card)) {
                self.deck.source.faults.record(fault);
            }
            if is_end {
                return;
            }
            self.cards_read += 1;
        }
        let fault = bad_order(last, "the orders stop here without END");
        self.deck.source.faults.record(fault.with_hint("add a line END, with blanks before it"));
    }

    /// `operation` is `None` for a label.
    fn check_place(&self, operation: Option<O>, card: Span) -> Result<(), Fault> {
        match self.list.first {
            Some(first) if (operation == Some(first)) != (self.cards_read == 0) => {
                let mnemonic = first.mnemonic();
                let message = format!("{mnemonic} must be on the first card, and on no other");
                Err(bad_order(card, message).with_hint("it names the main rule"))
            }
            _ => Ok(()),
        }
    }

    fn label(&mut self, card: Span) -> Result<(), Fault> {
        let label = self.deck.source.slice(card);
        if input::identifier(label, 0) < label.len() {
            self.deck.source.spoil(card.start);
            let message = format!("{} starts in column 1, but is no label", quote(label));
            return Err(bad_order(card, message)
                .with_hint("a label is one name, alone on its line; put blanks before an order"));
        }
        self.deck.label(card, "rename one of the two");
        Ok(())
    }

    fn order(&mut self, card: Span) -> Result<O, Fault> {
        let text = &self.deck.source.text()[..card.end];
        let code = Span::new(card.start, input::identifier(text, card.start));
        let operation = self.operation(code, card)?;
        let operand = Span::new(input::blanks(text, code.end), card.end);
        // The paper prints a string's length before it.
        let string = Span::new(input::digits(text, operand.start), card.end);
        let fills = |span: Span, end| span.start < span.end && end == span.end;
        let step = self.deck.begin_step_at_last();
        let (_, kind) = operation.form();
        match kind {
            Operand::Nothing if operand.start < operand.end => {
                return Err(wrong_operand(operation, card));
            }
            Operand::Nothing if operation == O::END => {}
            Operand::Nothing => self.deck.order(operation),
            Operand::Name if fills(operand, input::identifier(text, operand.start)) => {
                self.deck.with_name(operation, operand);
            }
            Operand::String if fills(string, input::string(text, string.start, b'\'')) => {
                self.deck.with_string(operation, string);
            }
            Operand::Number if fills(operand, input::number(text, operand.start)) => {
                self.deck.with_number(operation, operand);
            }
            _ => return Err(wrong_operand(operation, card)),
        }
        self.deck.end_step(step);
        Ok(operation)
    }

    fn operation(&self, code: Span, card: Span) -> Result<O, Fault> {
        let (written, mut known) = (self.deck.source.slice(code), self.list.operations.iter());
        if let Some(&operation) = known.find(|known| known.mnemonic().eq_ignore_ascii_case(written))
        {
            return Ok(operation);
        }
        let mnemonics = || self.list.operations.iter().map(|known| known.mnemonic());
        let hint =
            meant(written, code, mnemonics(), &self.deck.source.faults).unwrap_or_else(|| {
                format!("its orders are {}", mnemonics().collect::<Vec<_>>().join(" ")).into()
            });
        let found = found(self.deck.source.text(), card.start);
        let message = format!("{found} is no order of the {} machine", self.list.machine);
        Err(bad_order(card, message).with_hint(hint))
    }
}

fn wrong_operand(operation: impl Operation, card: Span) -> Fault {
    let (mnemonic, operand) = operation.form();
    let wanted = match operand {
        Operand::Nothing => "no operand",
        Operand::Name => "one name",
        Operand::String => "one string, in single quotes",
        Operand::Number => "one number without a sign, such as 12 or 0.5",
    };
    bad_order(card, format!("{mnemonic} takes {wanted}"))
}
