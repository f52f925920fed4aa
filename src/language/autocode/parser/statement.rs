//! The source statements, and the code for each.

use super::{Bound, Effect, LABELS, Letter, Parser, in_range, main_coding_too_late};
use crate::language::autocode::Version;
use crate::language::autocode::faults::{self, Listed, Parsed, hints};
use crate::language::autocode::keywords::{self, Keyword, Spelling};
use crate::language::autocode::order::{Fixed, Name, Order, Scope};
use crate::language::autocode::scanner::{FOREIGN, symbol_value};
use crate::source::{Hint, Span};

impl Parser<'_> {
    /// `[SS]`, without its labels and `[SEP]`.
    pub fn statement(&mut self) -> Parsed<Effect> {
        let effect = match self.scanner.peek() {
            Some(b'/') => return Ok(Effect::Comment),
            Some(b'$') => return self.dollar(),
            Some(b'*') => self.machine_code(),
            Some(b'X' | b'Y' | b'Z' | b'<') => self.declaration_or_assignment(),
            _ if self.scanner.eat("->") => self.jump(),
            _ => match keywords::take(&mut self.scanner) {
                Some(spelling) => self.keyword_statement(spelling),
                None => Err(hints::unknown_statement(self.scanner, self.text)),
            },
        }?;
        if self.scanner.is_at_end() {
            return Ok(effect);
        }
        let rest = self.scanner.rest();
        let message =
            format!("{} is left over after the statement", faults::quoted(self.text, rest));
        Err(Listed::NotRecognised.at(rest, message, self.hint()))
    }

    fn keyword_statement(&mut self, spelling: &Spelling) -> Parsed<Effect> {
        self.example = spelling.example;
        self.check_context(spelling.keyword)?;
        match spelling.keyword {
            Keyword::Subroutine => return self.heading(Scope::Subroutine),
            Keyword::Function => return self.heading(Scope::Function),
            Keyword::End => return Ok(self.end()),
            Keyword::Switch => return self.switch(),
            Keyword::Return => return self.conditional(Fixed::Return),
            Keyword::Value => return self.value(),
            Keyword::Stack => return self.output(Fixed::Stack).map(|()| Effect::Stacks),
            Keyword::Halt => self.conditional(Fixed::Halt).map(drop),
            Keyword::Call => self.call(),
            Keyword::Device => self.device(),
            Keyword::Text => self.message(),
            Keyword::Print => self.output(Fixed::Print),
            Keyword::PrintSymbol => self.output(Fixed::PrintSymbol),
            Keyword::PunchBinary => self.output(Fixed::PunchBinary),
            Keyword::Write => self.output(Fixed::Write),
            Keyword::Read => self.input(&[Fixed::Read]),
            Keyword::ReadSymbol => self.input(&[Fixed::ReadSymbol]),
            Keyword::NextSymbol => self.input(&[Fixed::NextSymbol]),
            Keyword::ReadBinary => self.input(&[Fixed::ReadBinary, Fixed::Assign]),
            Keyword::Unstack => self.input(&[Fixed::Unstack, Fixed::Assign]),
            Keyword::Load => self.input(&[Fixed::LoadStackPointer, Fixed::Assign]),
            Keyword::SkipSymbol => {
                self.plant(Fixed::SkipSymbol);
                Ok(())
            }
        }?;
        Ok(Effect::Plain)
    }

    /// Faults 6 to 9, which are found as soon as the keyword is.
    fn check_context(&self, keyword: Keyword) -> Parsed {
        let (span, scope) = (self.scanner.span_from(0), self.scope);
        Err(match (keyword, scope) {
            (Keyword::Subroutine | Keyword::Function, Scope::Main)
            | (Keyword::Value, Scope::Function(_))
            | (Keyword::Return, Scope::Subroutine(_)) => return Ok(()),
            (Keyword::Subroutine | Keyword::Function, _) => Listed::NestedRoutine.at(
                span,
                format!("a routine cannot be declared inside {scope}"),
                Hint::from(format!("close {scope} with END first"))
                    .fixed_by(Span::at(span.start), "END\n"),
            ),
            (Keyword::End, Scope::Main) => Listed::EndOutOfContext.at(
                span,
                "there is no routine for this END to close",
                "a program ends with $",
            ),
            (Keyword::Value, _) => Listed::ValueOutOfContext.at(
                span,
                format!("VALUE gives a function its result, but this is {scope}"),
                "make it a FUNCTION, or keep the result in an X variable",
            ),
            (Keyword::Return, _) => Listed::ReturnOutOfContext.at(
                span,
                format!("RETURN leaves a subroutine, but this is {scope}"),
                match scope {
                    Scope::Main => "HALT stops the program",
                    _ => "a function is left by VALUE = ...",
                },
            ),
            _ => return self.check_main_is_open(),
        })
    }

    fn check_main_is_open(&self) -> Parsed {
        if self.main_is_closed && self.scope == Scope::Main {
            return Err(main_coding_too_late(self.scanner.whole()));
        }
        Ok(())
    }

    fn check_switches_exist(&self) -> Parsed {
        if self.settings.version == Version::R5 {
            return Ok(());
        }
        let hint = "use conditional jumps, or compiler R5";
        Err(Listed::NotRecognised.at(self.scanner.span_from(0), "R6 has no switches", hint))
    }

    /// `$`
    fn dollar(&mut self) -> Parsed<Effect> {
        let scope = self.scope;
        if scope != Scope::Main {
            let message = format!("the program ends inside {scope}");
            let dollar = self.scanner.here();
            let end = if dollar.start == dollar.end { "\nEND" } else { "END\n" };
            let hint =
                Hint::from(format!("close {scope} with END")).fixed_by(Span::at(dollar.start), end);
            return Err(Listed::EndOutOfContext.at(self.scanner.here(), message, hint));
        }
        self.plant(Fixed::Halt);
        Ok(Effect::Dollar)
    }

    /// `[LETTER]->[EXPRESSION]` or `[VARIABLE]=[EXPRESSION]`
    fn declaration_or_assignment(&mut self) -> Parsed<Effect> {
        let mut ahead = self.scanner;
        if let Some(letter) = Letter::take(&mut ahead).filter(|_| ahead.eat("->")) {
            self.scanner = ahead;
            return self.declaration(letter);
        }
        self.check_main_is_open()?;
        self.example = "X0 = X0+1";
        self.destination()?;
        self.require("=")?;
        self.expression()?;
        self.plant(Fixed::Assign);
        Ok(Effect::Plain)
    }

    /// `[LETTER]->[EXPRESSION]`
    fn declaration(&mut self, letter: Letter) -> Parsed<Effect> {
        let illegal = |message, hint| {
            Err(Listed::IllegalDeclaration.at(self.scanner.span_from(0), message, hint))
        };
        match (letter, self.scope) {
            (Letter::Y, Scope::Main) => {
                return illegal("Y can only be declared in a routine", "the main coding has X->");
            }
            (Letter::X, Scope::Subroutine(_) | Scope::Function(_)) => {
                return illegal("X can only be declared in the main coding", "a routine has Y->");
            }
            _ => self.check_main_is_open()?,
        }
        self.example = "X->9";
        let bound = self.scanner.sees_only_number();
        self.expression()?;
        self.plant(if letter == Letter::X { Fixed::AddBaseOfX } else { Fixed::AddBaseOfY });
        self.plant(Fixed::SetStackPointer);
        Ok(Effect::Declares(
            bound.map_or(Bound::Unknown, |bound| Bound::Constant(bound.value as u16)),
        ))
    }

    /// `->[LABEL][IF-COND?]` or `->SW#[N]([EXPRESSION])[IF-COND?]`
    fn jump(&mut self) -> Parsed<Effect> {
        self.check_main_is_open()?;
        if self.scanner.eat("SW") {
            self.check_switches_exist()?;
            self.example = "->SW#1(X0)";
            let (number, span) = self.numbered("switch number")?;
            self.require("(")?;
            self.expression()?;
            self.require(")")?;
            self.plant(Fixed::AddressFromSwitch);
            self.plant_address(Name::Switch(self.scope, number), span);
        } else {
            self.example = "->5 IF X0 < 10";
            self.plant(Fixed::AddressLabel);
            self.label()?;
        }
        self.conditional(Fixed::Jump)
    }

    /// `[LABEL]`, where it is referred to.
    fn label(&mut self) -> Parsed {
        let number = self.scanner.number().ok_or_else(|| self.missing("a label"))?;
        let label = Name::Label(self.scope, in_range(number, LABELS, "label")?);
        if self.settings.version == Version::R6 && number.value == 0 && !self.names.is_set(label) {
            let message = "R6 cannot jump forward to label 0";
            return Err(Listed::LabelNotSet.at(number.span, message, "choose another number"));
        }
        self.plant_address(label, number.span);
        Ok(())
    }

    /// `[IF-COND?]`, guarding `action`.
    fn conditional(&mut self, action: Fixed) -> Parsed<Effect> {
        if !self.scanner.eat("IF") {
            self.plant(action);
            return Ok(Effect::Leaves);
        }
        loop {
            self.condition()?;
            self.plant(action);
            if !self.scanner.eat("OR") {
                return Ok(Effect::Plain);
            }
        }
    }

    /// `[EXPRESSION][COMPARATOR][EXPRESSION]`
    fn condition(&mut self) -> Parsed {
        const COMPARATORS: [(&str, Fixed); 6] = [
            ("=", Fixed::IfEqual),
            ("#", Fixed::IfUnequal),
            (">=", Fixed::IfNotLess),
            (">", Fixed::IfGreater),
            ("<=", Fixed::IfNotGreater),
            ("<", Fixed::IfLess),
        ];
        self.expression()?;
        let Some(&(_, skip)) = COMPARATORS.iter().find(|(sign, _)| self.scanner.eat(sign)) else {
            return Err(self.missing("one of = # > >= < <="));
        };
        let difference = if self.settings.checked { Fixed::Compare } else { Fixed::Subtract };
        self.operate(Self::expression, difference)?;
        self.plant(skip);
        Ok(())
    }

    /// `SWITCH #[N]([LABEL][SWITCH-LIST*?])`
    fn switch(&mut self) -> Parsed<Effect> {
        self.check_switches_exist()?;
        let (number, span) = self.numbered("switch number")?;
        let (list, after) =
            (Name::Switch(self.scope, number), Name::AfterSwitch(self.scope, number));
        self.names.check_unset(list, span)?;
        self.plant(Fixed::AddressLabel);
        self.put(Order::Address(after));
        self.plant(Fixed::Jump);
        self.put(Order::Set(list));
        self.require("(")?;
        self.label()?;
        while self.scanner.eat(",") {
            self.label()?;
        }
        self.require(")")?;
        self.put(Order::Set(after));
        Ok(Effect::Switch(list, span))
    }

    /// `SUBROUTINE #[N]` or `FUNCTION #[N]`
    fn heading(&mut self, kind: fn(u8) -> Scope) -> Parsed<Effect> {
        let (number, _) = self.numbered("routine number")?;
        let (routine, span) = (kind(number), self.scanner.span_from(0));
        self.names.check_unset(Name::Routine(routine), span)?;
        self.plant(Fixed::Halt);
        self.put(Order::Set(Name::Routine(routine)));
        Ok(Effect::Heading(routine, span))
    }

    /// `END`
    fn end(&mut self) -> Effect {
        let is_function = matches!(self.scope, Scope::Function(_));
        self.plant(if is_function { Fixed::Fault } else { Fixed::Return });
        Effect::End
    }

    /// `VALUE=[EXPRESSION]`
    fn value(&mut self) -> Parsed<Effect> {
        self.require("=")?;
        self.expression()?;
        self.plant(Fixed::Value);
        Ok(Effect::Leaves)
    }

    /// `CALL #[N][PARAMETERS?]`
    fn call(&mut self) -> Parsed {
        let (number, span) = self.numbered("subroutine number")?;
        self.routine_call(Scope::Subroutine(number), span)
    }

    /// `DEVICE #[N]`
    fn device(&mut self) -> Parsed {
        let number = self.hash_and_number()?;
        let (device, stream) = match number.value {
            1 => (Fixed::Teletype, Fixed::ChooseInput),
            2 => (Fixed::Teletype, Fixed::ChooseOutput),
            3 => (Fixed::HighSpeedReader, Fixed::ChooseInput),
            4 => (Fixed::HighSpeedPunch, Fixed::ChooseOutput),
            _ => {
                let hint = "they are 1 keyboard, 2 printer, 3 tape reader and 4 tape punch";
                return Err(Listed::OutOfRange.at(number.span, "there is no such device", hint));
            }
        };
        self.plant(device);
        self.plant(stream);
        Ok(())
    }

    /// `[INPUT]([VARIABLE])`
    fn input(&mut self, orders: &[Fixed]) -> Parsed {
        self.require("(")?;
        self.destination()?;
        self.require(")")?;
        orders.iter().for_each(|&order| self.plant(order));
        Ok(())
    }

    /// `[OUTPUT]([EXPRESSION])`
    fn output(&mut self, order: Fixed) -> Parsed {
        self.require("(")?;
        self.expression()?;
        self.require(")")?;
        self.plant(order);
        Ok(())
    }

    /// `TEXT([text])`
    fn message(&mut self) -> Parsed {
        self.require("(")?;
        self.plant(Fixed::Message);
        let start = self.scanner.position();
        loop {
            let mut ahead = self.scanner;
            match ahead.advance() {
                Some(b')') if ahead.is_at_end() => break,
                Some(FOREIGN) => return Err(self.foreign(Listed::NotRecognised)),
                Some(code) => self.put(Order::Number(symbol_value(code).into())),
                None => {
                    let hint = "its closing ) must have a ; or the end of the line after it";
                    let span = self.scanner.whole();
                    return Err(Listed::NotRecognised.at(span, "this TEXT is not closed", hint));
                }
            }
            self.scanner = ahead;
        }
        let words = self.scanner.span_from(start);
        self.warn_of_space(words, "a space inside TEXT is dropped", |written| {
            Hint::from("write _ for a space").fixed_by(words, written.replace(' ', "_"))
        });
        self.scanner.advance();
        self.put(Order::Number(0));
        Ok(())
    }

    /// `*[mcode]`
    fn machine_code(&mut self) -> Parsed<Effect> {
        self.check_main_is_open()?;
        self.scanner.advance();
        let number = self.scanner.sees_only_number();
        let word = number.map(|number| in_range(number, 0..=4095, "word")).transpose()?;
        if word.is_none() && self.settings.version == Version::R6 {
            let message = "under R6, machine code is one decimal number";
            let hint = "write the order's value, such as *3712 for CLA, or use compiler R5";
            return Err(Listed::NotRecognised.at(self.scanner.whole(), message, hint));
        }
        let mut code = String::new();
        while let Some(next) = self.scanner.peek() {
            if next == FOREIGN {
                return Err(self.foreign(Listed::NotRecognised));
            }
            code.push(char::from(symbol_value(next)));
            self.scanner.advance();
        }
        self.put(Order::MachineCode(code.into(), word));
        Ok(Effect::MachineCode)
    }
}
