//! Expressions (5D). Operators of one rank group to the left.

use super::Parser;
use crate::language::mol940::arpas::Atom;
use crate::language::mol940::names::{Meaning, Role};
use crate::language::mol940::scanner::{
    self, Dotted, Parsed, Relation, Symbol, Word, next_token, syntax_error,
};
use crate::language::mol940::tree::{
    Actuals, Assignment, Element, Exp, Mention, Operator, Place, Routine, Target, Test,
};
use crate::machine::sds940::order::{COUNT, Mnemonic, signed, wrapped};

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Exp>;

impl<'a> Parser<'a> {
    /// exp = choice | target "←" ["+"] exp | union
    pub(super) fn exp(&mut self) -> Parsed<Exp> {
        self.nested(|parser| {
            if parser.eat_word(Word::If) {
                return parser.choice();
            }
            match parser.target_or_union(|symbol| symbol == Symbol::Arrow)? {
                Ok(target) => parser.assigned(vec![target]),
                Err(union) => Ok(union),
            }
        })
    }

    pub(super) const fn at_exp(&self) -> bool {
        use Symbol::{Mark, Name, Number};
        matches!(self.next.symbol, Name | Number | Mark('(' | '[' | '$' | '-') | Symbol::Dotted(_))
            || matches!(self.next.symbol, Symbol::Word(Word::Not))
    }

    /// choice = "if" union "then" exp "else" exp
    fn choice(&mut self) -> Parsed<Exp> {
        let condition = self.union()?;
        self.expect_word(Word::Then, "`then`")?;
        let first = self.exp()?;
        self.expect_word(Word::Else, "`else`")?;
        Ok(Exp::Choice(Box::new([condition, first, self.exp()?])))
    }

    /// A target is read as any other union would be; only what `follows` it tells them apart.
    pub(super) fn target_or_union(
        &mut self,
        follows: fn(Symbol) -> bool,
    ) -> Parsed<Result<Target, Exp>> {
        let bracketed = self.next.symbol == Symbol::Mark('(');
        Ok(match self.union()? {
            union if bracketed || !follows(self.next.symbol) => Err(union),
            Exp::Place(place) => Ok(Target::Place(place)),
            Exp::Register(register) => Ok(Target::Register(register)),
            union => Err(union),
        })
    }

    /// The "←" ["+"] exp that follows `targets`.
    pub(super) fn assigned(&mut self, targets: Vec<Target>) -> Parsed<Exp> {
        self.expect(Symbol::Arrow, "`←`")?;
        let adds = self.eat_mark('+');
        if adds && targets.iter().any(|target| matches!(target, Target::Register(_))) {
            let (message, hint) = ("`←+` adds only to memory", "for a register, `.ar ← .ar + 1`");
            return Err(syntax_error(self.previous.span, message, Some(hint)));
        }
        let order = if adds { Mnemonic::Adm } else { Mnemonic::Sta };
        Ok(Exp::Assignment(Box::new(Assignment { targets, order, value: self.exp()? })))
    }

    /// union = intersection { "or" intersection }
    pub(super) fn union(&mut self) -> Parsed<Exp> {
        self.joined(Word::Or, Self::intersection, Test::Any)
    }

    /// intersection = negation { "and" negation }
    fn intersection(&mut self) -> Parsed<Exp> {
        self.joined(Word::And, Self::negation, Test::All)
    }

    fn joined(&mut self, word: Word, part: Rule<'a>, join: fn(Vec<Exp>) -> Test) -> Parsed<Exp> {
        let first = part(self)?;
        if self.next.symbol != Symbol::Word(word) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while self.eat_word(word) {
            parts.push(part(self)?);
        }
        Ok(join(parts).into())
    }

    /// negation = "not" negation | sign | sum [relation]
    fn negation(&mut self) -> Parsed<Exp> {
        if self.eat_word(Word::Not) {
            return self.nested(Self::negation).map(not);
        }
        if let Symbol::Dotted(
            sign @ (Dotted::Pos | Dotted::Neg | Dotted::DecPos | Dotted::DecNeg),
        ) = self.next.symbol
        {
            return self.sign(sign);
        }
        let sum = self.sum()?;
        self.relation(sum)
    }

    /// sign = (".pos" | ".neg") primary | (".decpos" | ".decneg") place
    fn sign(&mut self, sign: Dotted) -> Parsed<Exp> {
        self.advance();
        let negative = Exp::from(match sign {
            Dotted::Pos | Dotted::Neg => Test::Negative(self.primary()?),
            _ => Test::NegativeOnceReduced(self.place()?),
        });
        Ok(if matches!(sign, Dotted::Pos | Dotted::DecPos) { not(negative) } else { negative })
    }

    /// relation = (".lt" | ".le" | ".ge" | ".gt" | ".cb" | ".ncb") sum | ".(" sum "," sum "]"
    ///          | (".eq" | ".ne") sum ["&" sum] | "&" sum (".eq" | ".ne") sum
    ///
    /// Where there is none, `left` comes back as it was.
    pub(super) fn relation(&mut self, left: Exp) -> Parsed<Exp> {
        let mut mask = if self.eat_mark('&') { Some(self.sum()?) } else { None };
        let relation = match (self.next.symbol, &mask) {
            (Symbol::Dotted(Dotted::Relation(r @ (Relation::Equal | Relation::NotEqual))), _)
            | (Symbol::Dotted(Dotted::Relation(r)), None) => r,
            (_, Some(_)) => return Err(self.expected("`.eq` or `.ne` after the mask")),
            (_, None) => return Ok(left),
        };
        self.advance();
        let right = self.sum()?;
        if relation == Relation::Within {
            self.expect_mark(',')?;
            let top = self.sum()?;
            return self.expect_mark(']').map(|()| Test::Within(left, right, top).into());
        }
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        if is_equality && mask.is_none() && self.eat_mark('&') {
            mask = Some(self.sum()?);
        }
        Ok(compare(relation, left, right, mask))
    }

    /// sum = product { ("+" | "-") product }
    fn sum(&mut self) -> Parsed<Exp> {
        self.chain(Self::product, |symbol| match symbol {
            Symbol::Mark('+') => Some(Operator::Add),
            Symbol::Mark('-') => Some(Operator::Subtract),
            _ => None,
        })
    }

    /// product = factor { ("*" | "/" | "↑") factor }
    fn product(&mut self) -> Parsed<Exp> {
        self.chain(Self::factor, |symbol| match symbol {
            Symbol::Mark('*') => Some(Operator::Multiply),
            Symbol::Mark('/') => Some(Operator::Divide),
            Symbol::Remainder => Some(Operator::Remainder),
            _ => None,
        })
    }

    /// factor = "-" factor | band { (".v" | ".x") band }
    fn factor(&mut self) -> Parsed<Exp> {
        if self.eat_mark('-') {
            return self.nested(Self::factor).map(|factor| match factor {
                Exp::Number(number) => Exp::Number(number.negated()),
                other => Exp::Minus(other.into()),
            });
        }
        self.chain(Self::band, |symbol| match symbol {
            Symbol::Dotted(Dotted::BitOr) => Some(Operator::Or),
            Symbol::Dotted(Dotted::ExclusiveOr) => Some(Operator::ExclusiveOr),
            _ => None,
        })
    }

    /// band = primary { ".a" primary }
    fn band(&mut self) -> Parsed<Exp> {
        let and = |symbol| (symbol == Symbol::Dotted(Dotted::BitAnd)).then_some(Operator::And);
        self.chain(Self::primary, and)
    }

    fn chain(
        &mut self,
        operand: impl Fn(&mut Self) -> Parsed<Exp>,
        operator: impl Fn(Symbol) -> Option<Operator>,
    ) -> Parsed<Exp> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) = operator(self.next.symbol) {
            self.advance();
            rest.push((operator, operand(self)?));
        }
        Ok(if rest.is_empty() { first } else { Exp::Chain(first.into(), rest) })
    }

    /// primary = number | place | register | name actuals | "(" exp ")" | immediate | shift | brs
    fn primary(&mut self) -> Parsed<Exp> {
        match self.next.symbol {
            Symbol::Number => self.number().map(Exp::Number),
            Symbol::Name => self.variable_or_call(),
            Symbol::Mark('[') => self.place().map(Exp::Place),
            Symbol::Mark('$') => self.immediate(),
            Symbol::Mark('(') => self.bracketed(')'),
            Symbol::Dotted(Dotted::Register(register)) => {
                self.advance();
                Ok(Exp::Register(register))
            }
            Symbol::Dotted(Dotted::Shift(order)) => self.shift(order),
            Symbol::Dotted(Dotted::Brs) => self.brs(),
            _ => Err(self.expected("a value")),
        }
    }

    fn variable_or_call(&mut self) -> Parsed<Exp> {
        let mention = self.take_name(Role::Use);
        if self.next.symbol == Symbol::Mark('(') {
            return Ok(Exp::Call(Routine::Procedure(mention.name), self.actuals()?));
        }
        self.variable(mention).map(Exp::Place)
    }

    /// immediate = "$" (name [subscript] | string) | location
    fn immediate(&mut self) -> Parsed<Exp> {
        if self.at_location() {
            return self.place().map(Exp::Place);
        }
        self.advance();
        match self.next.symbol {
            Symbol::Name => {
                let name = self.take_name(Role::Use).name;
                self.element(name.into()).map(Exp::Address)
            }
            Symbol::String => {
                let span = self.advance().span;
                scanner::characters(self.slice(span), span).map(Exp::Number)
            }
            _ => Err(self.expected("a name, a number or a string after `$`")),
        }
    }

    /// Whether the `$` that is next comes before a number, or a name that has been set to one.
    fn at_location(&self) -> bool {
        let (after, names) = (next_token(&mut { self.scanner }), &self.reading.names);
        let is_constant = |name| matches!(names[name].meaning, Meaning::Constant(_));
        after.symbol == Symbol::Number
            || after.symbol == Symbol::Name
                && names.find(self.slice(after.span)).is_some_and(is_constant)
    }

    /// shift = (".lsh" | ".rsh" | ".lrsh" | ".lcy" | ".rcy") actuals number [",2"]
    fn shift(&mut self, order: Mnemonic) -> Parsed<Exp> {
        self.advance();
        let actuals = self.required_actuals()?;
        if self.next.symbol != Symbol::Number {
            return Err(self.expected("the number of places to shift, as in `.lsh(x, 0)3`"));
        }
        let count = self.number()?.value & COUNT;
        let tag = self.next.span.to(next_token(&mut { self.scanner }).span);
        let indexed = self.slice(tag) == ",2" && self.eat_mark(',') && self.eat(Symbol::Number);
        Ok(Exp::Call(Routine::Shift { order, count, indexed }, actuals))
    }

    /// brs = ".brs" number actuals
    fn brs(&mut self) -> Parsed<Exp> {
        self.advance();
        Ok(Exp::Call(Routine::System(self.number()?), self.required_actuals()?))
    }

    /// actuals = "(" [exp] ["," [exp] ["," [exp]]] ")"
    pub(super) fn actuals(&mut self) -> Parsed<Box<Actuals>> {
        self.for_registers(Self::exp).map(Box::new)
    }

    fn required_actuals(&mut self) -> Parsed<Box<Actuals>> {
        if self.next.symbol == Symbol::Mark('(') {
            self.actuals()
        } else {
            Err(self.expected("`(`"))
        }
    }

    /// target = place | register
    pub(super) fn target(&mut self) -> Parsed<Target> {
        let Symbol::Dotted(Dotted::Register(register)) = self.next.symbol else {
            return self.place().map(Target::Place);
        };
        self.advance();
        Ok(Target::Register(register))
    }

    /// place = name [subscript] | location | "[" exp "]"
    ///
    /// location = "$" number [subscript]
    pub(super) fn place(&mut self) -> Parsed<Place> {
        match self.next.symbol {
            Symbol::Name => {
                let mention = self.take_name(Role::Use);
                self.variable(mention)
            }
            Symbol::Mark('[') => Ok(Place::Indirect(self.bracketed(']')?.into())),
            Symbol::Mark('$') => {
                let is_location = self.at_location();
                self.advance();
                if !is_location {
                    return Err(self.expected("the number of a location"));
                }
                let base = self.name_or_number()?;
                self.element(base).map(Place::Element)
            }
            _ => Err(self.expected("a variable or a label")),
        }
    }

    fn variable(&mut self, mention: Mention) -> Parsed<Place> {
        if self.next.symbol != Symbol::Mark('[') {
            return Ok(Place::Name(mention));
        }
        self.element(mention.name.into()).map(Place::Element)
    }

    /// subscript = "[" exp "]"
    fn element(&mut self, base: Atom) -> Parsed<Element> {
        if self.next.symbol != Symbol::Mark('[') {
            return Ok(Element::at(base));
        }
        let (offset, index) = split_offset(self.bracketed(']')?);
        Ok(Element { base, offset, index: index.map(Box::new) })
    }

    fn bracketed(&mut self, close: char) -> Parsed<Exp> {
        self.advance();
        let inner = self.exp()?;
        self.expect_mark(close).map(|()| inner)
    }
}

fn not(exp: Exp) -> Exp {
    Test::Not(exp).into()
}

fn compare(relation: Relation, left: Exp, right: Exp, mask: Option<Exp>) -> Exp {
    use Relation::{
        CommonBits, Greater, GreaterOrEqual, Less, LessOrEqual, NoCommonBits, NotEqual,
    };
    let test = Exp::from(match (relation, mask) {
        (_, Some(mask)) => {
            Test::NoCommonBits(Exp::Chain(left.into(), vec![(Operator::ExclusiveOr, right)]), mask)
        }
        (Greater | LessOrEqual, _) => Test::Greater(left, right),
        (Less | GreaterOrEqual, _) => Test::Greater(right, left),
        (CommonBits | NoCommonBits, _) => Test::NoCommonBits(left, right),
        _ => Test::Equal(left, right),
    });
    let opposite = matches!(relation, LessOrEqual | GreaterOrEqual | NotEqual | CommonBits);
    if opposite { not(test) } else { test }
}

/// Takes out the constant part of a subscript, which can go in the order's address (9C3C).
fn split_offset(subscript: Exp) -> (i32, Option<Exp>) {
    let (first, mut rest) = match subscript {
        Exp::Number(number) => return (signed(number.value), None),
        Exp::Chain(first, rest) => (*first, rest),
        other => return (0, Some(other)),
    };
    if let (Exp::Number(number), [(Operator::Add, _)]) = (&first, &rest[..]) {
        return (signed(number.value), rest.pop().map(|(_, index)| index));
    }
    let mut offset = 0;
    while let Some(&(sign @ (Operator::Add | Operator::Subtract), Exp::Number(number))) =
        rest.last()
    {
        let number = if sign == Operator::Add { number } else { number.negated() };
        offset = signed(wrapped(offset + signed(number.value)));
        rest.pop();
    }
    (offset, Some(if rest.is_empty() { first } else { Exp::Chain(first.into(), rest) }))
}
