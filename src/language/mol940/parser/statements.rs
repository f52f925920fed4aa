//! Statements (5E).

use super::Parser;
use super::expressions::Opening;
use crate::language::mol940::faults::syntax::{Parsed, Wanted};
use crate::language::mol940::names::Role;
use crate::language::mol940::scanner::{Symbol, Word, next_token};
use crate::language::mol940::tree::{
    Action, Alternatives, Bound, Direction, Element, Exp, Guarded, Loop, Place, Statement, Test,
};
use crate::source::{NameKind, Span};

impl Parser<'_> {
    /// statements = statement { ";" statement } [";"]
    pub(super) fn statements(&mut self) -> Parsed<Vec<Statement>> {
        self.sequence(Self::statement)
    }

    /// item { ";" item } [";"]
    fn sequence<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat_mark(';')
            && !matches!(self.next.symbol, Symbol::Word(Word::End | Word::Endp | Word::Otherwise))
        {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// statement = { "(" name ")" ":" } unlabelled
    fn statement(&mut self) -> Parsed<Statement> {
        let mut labels = Vec::new();
        while self.at_label() {
            self.expect_mark('(')?;
            labels.push(self.name(Role::Definition)?.name);
            self.expect_mark(')')?;
            self.expect_mark(':')?;
        }
        let statement = self.nested(Self::unlabelled)?;
        Ok(if labels.is_empty() {
            statement
        } else {
            Statement::Labelled(labels, statement.into())
        })
    }

    fn at_label(&self) -> bool {
        let mut ahead = self.scanner;
        let rest = [Symbol::Name, Symbol::Mark(')'), Symbol::Mark(':')];
        self.next.symbol == Symbol::Mark('(')
            && rest.into_iter().all(|symbol| next_token(&mut ahead).symbol == symbol)
    }

    /// unlabelled = block | "null" | arpas | if | while | for | case | test | entry | simple
    fn unlabelled(&mut self) -> Parsed<Statement> {
        let rule = match self.next.symbol {
            Symbol::Mark('<') => return self.arpas().map(Statement::Arpas),
            Symbol::Word(Word::Begin) => return self.block().map(Statement::Block),
            Symbol::Word(Word::Null) => |_: &mut Self, _| Ok(Statement::Null),
            Symbol::Word(Word::If) => Self::if_statement,
            Symbol::Word(Word::While) => Self::while_statement,
            Symbol::Word(Word::For) => Self::for_statement,
            Symbol::Word(Word::Case) => Self::case_statement,
            Symbol::Word(Word::Test) => Self::test_statement,
            Symbol::Word(Word::Entry) => Self::entry,
            _ => return self.simple(),
        };
        let keyword = self.advance().span;
        rule(self, keyword)
    }

    /// block = "begin" statements "end"
    fn block(&mut self) -> Parsed<Vec<Statement>> {
        self.expect_word(Word::Begin)?;
        let statements = self.statements()?;
        self.expect_closing(Word::End)?;
        Ok(statements)
    }

    /// if = "if" union ("then" statement ["else" statement] | "do-single" statement)
    fn if_statement(&mut self, mut keyword: Span) -> Parsed<Statement> {
        let mut arms = Vec::new();
        let otherwise = loop {
            let (condition, head) = (self.union()?, self.span_from(keyword));
            let single = self.eat_word(Word::DoSingle);
            if !single {
                self.expect_word(Word::Then)?;
            }
            arms.push(Guarded { head, condition, body: self.statement()? });
            if single || !self.eat_word(Word::Else) {
                break None;
            }
            // `else if` goes round again, so that a long chain of them is not nested.
            if !self.eat_word(Word::If) {
                break Some(self.statement()?.into());
            }
            keyword = self.previous.span;
        };
        Ok(Statement::If(Alternatives { arms, otherwise }))
    }

    /// while = "while" exp "do" statement
    fn while_statement(&mut self, keyword: Span) -> Parsed<Statement> {
        let (condition, head) = (self.exp()?, self.span_from(keyword));
        self.expect_word(Word::Do)?;
        Ok(Statement::While(Box::new(Guarded { head, condition, body: self.statement()? })))
    }

    /// for = "for" name "from" exp ("inc" | "dec") exp "to" exp "do" statement
    fn for_statement(&mut self, keyword: Span) -> Parsed<Statement> {
        let counter = self.name(Role::Use)?;
        self.expect_word(Word::From)?;
        let first = self.exp()?;
        let direction = if self.eat_word(Word::Dec) {
            Direction::Down
        } else {
            self.expect(Symbol::Word(Word::Inc), Wanted::IncOrDec)?;
            Direction::Up
        };
        let step = self.loop_bound()?;
        self.expect_word(Word::To)?;
        let (limit, head) = (self.loop_bound()?, self.span_from(keyword));
        self.expect_word(Word::Do)?;
        let body = self.statement()?;
        Ok(Statement::For(Box::new(Loop { head, counter, first, direction, step, limit, body })))
    }

    fn loop_bound(&mut self) -> Parsed<Bound> {
        let unbracketed = self.next.symbol == Symbol::Name;
        Ok(match self.exp()? {
            name @ Exp::Place(Place::Name(_)) if unbracketed => Bound::Afresh(name),
            other => Bound::Once(other),
        })
    }

    /// case = "case" exp "of" block
    fn case_statement(&mut self, keyword: Span) -> Parsed<Statement> {
        let (selector, head) = (self.exp()?, self.span_from(keyword));
        self.expect_word(Word::Of)?;
        Ok(Statement::Case { head, selector, arms: self.block()? })
    }

    /// test = "test" exp "of" "begin" arm { ";" arm } ["otherwise" statement] "end"
    fn test_statement(&mut self, keyword: Span) -> Parsed<Statement> {
        let (subject, head) = (self.exp()?, self.span_from(keyword));
        self.expect_word(Word::Of)?;
        self.expect_word(Word::Begin)?;
        let arms = self.sequence(Self::arm)?;
        let otherwise = if self.eat_word(Word::Otherwise) {
            let statement = self.statement()?;
            self.eat_mark(';');
            self.expect_word(Word::End)?;
            Some(statement.into())
        } else {
            self.expect_closing(Word::End)?;
            None
        };
        Ok(Statement::Test { head, subject, alternatives: Alternatives { arms, otherwise } })
    }

    /// arm = (relation | exp) ":" statement
    fn arm(&mut self) -> Parsed<Guarded> {
        let start = self.next.span;
        let condition = match self.relation(Exp::Subject)? {
            Exp::Subject => Test::Equal(Exp::Subject, self.exp()?).into(),
            relation => relation,
        };
        let head = self.span_from(start);
        self.expect_mark(':')?;
        Ok(Guarded { head, condition, body: self.statement()? })
    }

    /// entry = "entry" (name | "(" name ")") [formals]
    fn entry(&mut self, keyword: Span) -> Parsed<Statement> {
        let bracketed = self.eat_mark('(');
        let name = self.name(Role::Definition)?.name;
        self.reading.names.classify(name, NameKind::Routine);
        if bracketed {
            self.expect_mark(')')?;
        }
        let formals = self.formals()?;
        Ok(Statement::Entry { head: self.span_from(keyword), name, formals: formals.into() })
    }

    /// simple = ("goto" | "go" "to") address | "call" address [actuals] | "return" [actuals]
    ///        | "execute" address | bump | assignment
    fn simple(&mut self) -> Parsed<Statement> {
        let start = self.next.span;
        let action = if self.eat_word(Word::Go) {
            self.expect_word(Word::To)?;
            Action::Goto(self.address()?)
        } else if self.eat_word(Word::Goto) {
            Action::Goto(self.address()?)
        } else if self.eat_word(Word::Call) {
            Action::Call(self.address()?, self.actuals()?)
        } else if self.eat_word(Word::Return) {
            Action::Return(self.actuals()?)
        } else if self.eat_word(Word::Execute) {
            Action::Execute(match self.next.symbol {
                Symbol::Number => Exp::Number(self.number()?),
                _ => Exp::Place(self.place()?),
            })
        } else if self.eat_word(Word::Bump) {
            self.bump()?
        } else if self.at_union() {
            self.assignment()?
        } else {
            return Err(self.expected(Wanted::Statement));
        };
        Ok(Statement::Simple(self.span_from(start), action))
    }

    /// bump = "bump" ["up" | "down"] place { "," place }
    fn bump(&mut self) -> Parsed<Action> {
        let down = !self.eat_word(Word::Up) && self.eat_word(Word::Down);
        let direction = if down { Direction::Down } else { Direction::Up };
        Ok(Action::Bump(direction, self.list(Self::place)?))
    }

    /// assignment = target { "," target } "←" ["+"] exp | target "<->" target | union
    fn assignment(&mut self) -> Parsed<Action> {
        let follows =
            |symbol| matches!(symbol, Symbol::Arrow | Symbol::Exchange | Symbol::Mark(','));
        let first = match self.target_or_union(follows)? {
            Opening::Target(target) => target,
            Opening::Union(exp) => return Ok(Action::Evaluate(exp)),
        };
        if self.eat(Symbol::Exchange) {
            return Ok(Action::Exchange(Box::new([first, self.target()?])));
        }
        let mut targets = vec![first];
        while self.eat_mark(',') {
            targets.push(self.target()?);
        }
        self.assigned(targets).map(Action::Evaluate)
    }

    /// address = place | number
    fn address(&mut self) -> Parsed<Place> {
        match self.next.symbol {
            Symbol::Number => Ok(Place::Element(Element::at(self.number()?.into()))),
            _ => self.place(),
        }
    }
}
