//! Expressions, operands and variables, and the code for each.

use super::{Element, Letter, Parser};
use crate::language::autocode::faults::{self, Listed, Parsed, hints};
use crate::language::autocode::object::CallSite;
use crate::language::autocode::order::{Fixed, Name, Order, Scope};
use crate::language::autocode::scanner::{FOREIGN, Number, symbol_value};
use crate::language::autocode::system::{FUNCTION_LINK, SUBROUTINE_LINK};
use crate::source::{Fault, Span};

/// How many brackets, subscripts and calls may lie around an operand.
const DEEPEST: usize = 250;
const LARGEST: u32 = 2047;

type Rule<P> = fn(&mut P) -> Parsed;

impl Parser<'_> {
    /// `[EXPRESSION] = [+-¬ OPERAND][REST-OF-TERM*?][REST-OF-EXPR*?]`
    pub fn expression(&mut self) -> Parsed {
        self.signed_operand()?;
        self.rest_of_term()?;
        loop {
            let operator = match self.scanner.peek() {
                Some(b'+') => Fixed::Add,
                Some(b'-') => Fixed::Subtract,
                _ => return Ok(()),
            };
            self.scanner.advance();
            self.operate(Self::term, operator)?;
        }
    }

    /// `[TERM] = [OPERAND][REST-OF-TERM*?]`
    fn term(&mut self) -> Parsed {
        self.operand()?;
        self.rest_of_term()
    }

    /// `[REST-OF-TERM] = [*/&][OPERAND]`, as often as it comes.
    fn rest_of_term(&mut self) -> Parsed {
        loop {
            let operator = match self.scanner.peek() {
                Some(b'*') => Fixed::Multiply,
                Some(b'/') => Fixed::Divide,
                Some(b'&') => Fixed::And,
                _ => return Ok(()),
            };
            self.scanner.advance();
            self.operate(Self::operand, operator)?;
        }
    }

    /// The left operand waits on the stack while `right` is worked out.
    pub fn operate(&mut self, right: Rule<Self>, operator: Fixed) -> Parsed {
        self.plant(Fixed::Stack);
        self.held += 1;
        right(self)?;
        self.held -= 1;
        self.plant(operator);
        Ok(())
    }

    /// `[+-¬ OPERAND] = [+-¬][OPERAND]`
    fn signed_operand(&mut self) -> Parsed {
        if self.scanner.eat("-") {
            match self.scanner.number() {
                Some(number) => self.constant(number, LARGEST + 1)?,
                None => self.operand()?,
            }
            self.plant(Fixed::Negate);
        } else if self.scanner.eat("~") {
            self.operand()?;
            self.plant(Fixed::Not);
        } else {
            self.scanner.eat("+");
            self.operand()?;
        }
        Ok(())
    }

    /// `[OPERAND] = [N], [VARIABLE], '[symbol]', S, @[VARIABLE], F#[N][PARAMETERS?],
    /// ([EXPRESSION]), ![EXPRESSION]!`
    fn operand(&mut self) -> Parsed {
        let Some(rule) = self.operand_rule() else {
            let message = faults::expected("an operand", self.scanner, self.text);
            let hint = hints::operand(self.scanner);
            return Err(Listed::Operand.at(self.scanner.here(), message, hint));
        };
        if self.nesting > DEEPEST {
            let message = format!("operands are nested more than {DEEPEST} deep");
            return Err(Listed::Operand.at(self.scanner.here(), message, "work it out in steps"));
        }
        self.nesting += 1;
        rule(self)?;
        self.nesting -= 1;
        Ok(())
    }

    /// An operand is known by its first symbol.
    fn operand_rule(&self) -> Option<Rule<Self>> {
        Some(match self.scanner.peek()? {
            b'0'..=b'9' => Self::unsigned_number,
            b'X' | b'Y' | b'Z' | b'<' => Self::variable_value,
            b'\'' => Self::symbol,
            b'S' => Self::switch_register,
            b'@' => Self::address,
            b'F' => Self::function,
            b'(' => Self::bracketed,
            b'!' => Self::modulus,
            _ => return None,
        })
    }

    /// `[N]`
    fn unsigned_number(&mut self) -> Parsed {
        self.scanner.number().map_or(Ok(()), |number| self.constant(number, LARGEST))
    }

    /// The accumulator is clear, so 0 needs no code, and 1 to 10 need one order.
    fn constant(&mut self, number: Number, largest: u32) -> Parsed {
        if number.value > largest {
            let message = format!("{} is too large", faults::quoted(self.text, number.span));
            let hint = "twelve bits hold the numbers from -2048 to 2047";
            return Err(Listed::OutOfRange.at(number.span, message, hint));
        }
        let message = "this space is dropped, leaving one number";
        self.warn_of_space(number.span, message, |_| "is an operator missing?".into());
        if let Some(above_zero) = (number.value as usize).checked_sub(1) {
            match Fixed::SMALL_CONSTANTS.get(above_zero) {
                Some(&order) => self.plant(order),
                None => self.set_accumulator(number.value as u16),
            }
        }
        Ok(())
    }

    fn set_accumulator(&mut self, value: u16) {
        self.plant(Fixed::SetAccumulator);
        self.put(Order::Number(value));
    }

    /// `'[symbol]'`
    fn symbol(&mut self) -> Parsed {
        let start = self.scanner.position();
        self.scanner.advance();
        if self.scanner.peek() == Some(FOREIGN) {
            return Err(self.foreign(Listed::Operand));
        }
        match self.scanner.advance() {
            Some(code) if self.scanner.eat("'") => {
                self.set_accumulator(symbol_value(code).into());
                Ok(())
            }
            _ => {
                let hint =
                    "one symbol goes between the quotes; words are printed by TEXT(GOOD_DAY)";
                let span = self.scanner.span_from(start);
                Err(Listed::Operand.at(span, "expected one symbol and a closing quote", hint))
            }
        }
    }

    /// `S`
    fn switch_register(&mut self) -> Parsed {
        self.scanner.advance();
        self.plant(Fixed::SwitchRegister);
        Ok(())
    }

    /// `([EXPRESSION])`
    fn bracketed(&mut self) -> Parsed {
        self.enclosed(")", Listed::Operand)
    }

    /// `![EXPRESSION]!`
    fn modulus(&mut self) -> Parsed {
        self.enclosed("!", Listed::Operand)?;
        self.plant(Fixed::SkipIfPositive);
        self.plant(Fixed::Negate);
        Ok(())
    }

    /// An opening sign, an expression and `closing`.
    fn enclosed(&mut self, closing: &str, fault: Listed) -> Parsed {
        self.scanner.advance();
        self.expression()?;
        self.close(closing, fault)
    }

    fn close(&mut self, closing: &str, fault: Listed) -> Parsed {
        if self.scanner.eat(closing) {
            return Ok(());
        }
        let message = faults::expected(&format!("a closing `{closing}`"), self.scanner, self.text);
        let hint = hints::unclosed(closing, self.scanner);
        let hint = hint.unwrap_or_else(|| "count the brackets: each needs its pair".into());
        Err(fault.at(self.scanner.here(), message, hint))
    }

    /// `[VARIABLE]`, as an operand.
    fn variable_value(&mut self) -> Parsed {
        let order = match self.variable()? {
            Some(Letter::X) => Fixed::PickUpX,
            Some(Letter::Y) => Fixed::PickUpY,
            Some(Letter::Z) => Fixed::PickUpZ,
            None => Fixed::Indirect,
        };
        self.plant(order);
        Ok(())
    }

    /// `[VARIABLE]`, to be assigned to.
    pub fn destination(&mut self) -> Parsed {
        let order = match self.variable()? {
            Some(Letter::X) => Fixed::AddressX,
            Some(Letter::Y) => Fixed::AddressY,
            Some(Letter::Z) => Fixed::AddressZ,
            None => Fixed::AddressAbsolute,
        };
        self.plant(order);
        Ok(())
    }

    /// `@[VARIABLE], BUT NOT @<[EXPRESSION]>`
    fn address(&mut self) -> Parsed {
        self.scanner.advance();
        if self.scanner.sees("<") {
            let (message, hint) = ("@ cannot be put before <", "the address of <X0> is simply X0");
            return Err(Listed::Operand.at(self.scanner.here(), message, hint));
        }
        let letter = Letter::take(&mut self.scanner).ok_or_else(|| self.no_variable())?;
        self.index(letter)?;
        self.plant(match letter {
            Letter::X => Fixed::AddBaseOfX,
            Letter::Y => Fixed::AddBaseOfY,
            Letter::Z => Fixed::PickUpY,
        });
        Ok(())
    }

    /// `[VARIABLE] = [LETTER][OPERAND], <[EXPRESSION]>`.
    ///
    /// Its code gives the index; or the address, when there is no letter.
    fn variable(&mut self) -> Parsed<Option<Letter>> {
        if self.scanner.sees("<") {
            return self.enclosed(">", Listed::Variable).map(|()| None);
        }
        let start = self.scanner.position();
        let letter = Letter::take(&mut self.scanner).ok_or_else(|| self.no_variable())?;
        let constant = self.scanner.sees_number();
        self.index(letter)?;
        if let Some(Number { value, .. }) = constant {
            let span = self.scanner.span_from(start);
            self.planted.elements.push(Element { letter, index: value as u16, span });
        }
        Ok(Some(letter))
    }

    /// The `[OPERAND]` after a `[LETTER]`.
    fn index(&mut self, letter: Letter) -> Parsed {
        if self.operand_rule().is_some() {
            return self.operand();
        }
        let wanted = format!("an index after {}", letter.symbol());
        let message = faults::expected(&wanted, self.scanner, self.text);
        let hint = format!("write {0}0, {0}1, or {0}({0}0+1)", letter.symbol());
        Err(Listed::Variable.at(self.scanner.here(), message, hint))
    }

    fn no_variable(&self) -> Box<Fault> {
        let message = faults::expected("a variable", self.scanner, self.text);
        Listed::Variable.at(self.scanner.here(), message, hints::VARIABLES)
    }

    /// `F#[N][PARAMETERS?]`
    fn function(&mut self) -> Parsed {
        let first = self.scanner.here();
        self.scanner.advance();
        let mut ahead = self.scanner;
        if !(ahead.eat("#") && ahead.number().is_some()) {
            let message = faults::expected("# and a number after F", ahead, self.text);
            return Err(Listed::Operand.at(first, message, "a function is called by F#1(X0, 5)"));
        }
        let (number, span) = self.numbered("function number")?;
        self.routine_call(Scope::Function(number), first.to(span))?;
        self.plant(Fixed::EndFunctionCall);
        Ok(())
    }

    /// `[PARAMETERS?]`, and the call that takes them.
    pub fn routine_call(&mut self, routine: Scope, span: Span) -> Parsed {
        let (begin, link, unclosed) = match routine {
            Scope::Function(_) => (Fixed::BeginFunctionCall, FUNCTION_LINK, Listed::Operand),
            _ => (Fixed::BeginCall, SUBROUTINE_LINK, Listed::NotRecognised),
        };
        self.plant(begin);
        self.planted.mentions.push((Name::Routine(routine), span));
        let (before, mut parameters) = (self.held, 0);
        while self.scanner.eat(if parameters == 0 { "(" } else { "," }) {
            self.held = before + link + parameters;
            self.expression()?;
            self.plant(Fixed::Stack);
            parameters += 1;
        }
        if parameters > 0 {
            self.close(")", unclosed)?;
        }
        self.held = before;
        self.plant(Fixed::Call);
        let order = self.planted.orders.len();
        self.planted.calls.push(CallSite { order, routine, parameters, held: before + link });
        self.put(Order::Address(Name::Routine(routine)));
        Ok(())
    }
}
