//! The grammar of a `.map` file. Each expression is evaluated to an affine form as it is read.

use std::collections::HashMap;

use nashcert_checker::certificate::Rational;
use nashcert_checker::construction::{Affine, NormalForm, Row, Variable, combine};
use nashcert_checker::limits::MAP_NUMBER_CHARACTERS;
use num_traits::{One, Zero};

use super::tokens::{Kind, Token};
use crate::files::limits::{MAP_DEPTH, over_limit};
use crate::files::number::{parse_rational, prints_within};
use crate::files::text::{Text, quoted};
use crate::job::Error;

type Form = Affine<Rational>;

const KEYWORDS: [&str; 4] = ["input", "output", "max", "min"];

#[derive(Default)]
pub struct Parsed {
    pub inputs: Vec<String>,
    /// Gate i is max(0, `gates[i]`).
    pub gates: Vec<Form>,
    pub gate_names: Vec<String>,
    pub outputs: Vec<Form>,
}

pub struct Parser<'a> {
    text: &'a Text<'a>,
    token: Token<'a>,
    rest: &'a str,
    depth: usize,
    /// Each name as it was defined, and its value.
    values: HashMap<&'a str, Form>,
    /// The first token of the latest `max` or `min`, and the token after it.
    last_call: Option<[Token<'a>; 2]>,
    most_strategies: usize,
    parsed: Parsed,
}

impl<'a> Parser<'a> {
    pub fn parse(text: &'a Text<'a>, most_strategies: usize) -> Result<Parsed, Error> {
        let mut rest = text.content.as_ref();
        let token = Token::take(&mut rest);
        let (values, parsed) = Default::default();
        let mut parser = Self {
            text,
            token,
            rest,
            depth: 0,
            values,
            last_call: None,
            most_strategies,
            parsed,
        };
        while parser.token.kind != Kind::FileEnd {
            if !parser.accept(Kind::LineEnd) {
                parser.statement()?;
            }
        }
        let Parsed {
            inputs, outputs, ..
        } = &parser.parsed;
        if inputs.is_empty() {
            return Err(text.error(text.end(), "there is no `input` line; start with `input x`"));
        }
        if outputs.len() < inputs.len() {
            let cause = format!("the input {} has no output", quoted(&inputs[outputs.len()]));
            return Err(text.error(
                text.end(),
                format!("{cause}; give one `output` line for each"),
            ));
        }
        Ok(parser.parsed)
    }

    /// Inside parentheses, an expression goes on over line ends.
    fn advance(&mut self) -> Token<'a> {
        let taken = self.token;
        self.token = Token::take(&mut self.rest);
        while self.depth > 0 && self.token.kind == Kind::LineEnd {
            self.token = Token::take(&mut self.rest);
        }
        taken
    }

    fn accept(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = match self.token.kind {
            Kind::LineEnd => "the end of the line".into(),
            Kind::FileEnd => "the end of the file".into(),
            _ => quoted(self.token.text),
        };
        self.text.error(
            self.token.text,
            format!("expected {expected}, but found {found}"),
        )
    }

    fn statement(&mut self) -> Result<(), Error> {
        let first = self.token;
        let mut continuation = "an operator or the end of the line";
        if first.is("input") {
            self.inputs()?;
            continuation = "a comma or the end of the line";
        } else if self.parsed.inputs.is_empty() {
            return Err(self.unexpected("the `input` line first, such as `input x, y`"));
        } else if first.is("output") {
            if self.parsed.outputs.len() == self.parsed.inputs.len() {
                let cause = "there are more outputs than inputs; give one `output` line for each";
                return Err(self.text.error(first.text, cause));
            }
            self.advance();
            let output = self.sum()?;
            self.parsed.outputs.push(output);
        } else {
            self.definition()?;
        }
        match self.token.kind {
            Kind::LineEnd | Kind::FileEnd => Ok(()),
            _ => Err(self.unexpected(continuation)),
        }
    }

    fn inputs(&mut self) -> Result<(), Error> {
        let keyword = self.advance();
        if !self.parsed.inputs.is_empty() {
            let cause = "a second `input` line; name all coordinates on one, as in `input x, y`";
            return Err(self.text.error(keyword.text, cause));
        }
        loop {
            let name = self.new_name()?;
            self.values.insert(
                name.text,
                variable(Variable::input(self.parsed.inputs.len())),
            );
            self.parsed.inputs.push(name.text.into());
            self.check_strategies(name, 0)?;
            if !self.accept(Kind::Symbol(',')) {
                return Ok(());
            }
        }
    }

    fn new_name(&mut self) -> Result<Token<'a>, Error> {
        let name = self.token;
        if name.kind != Kind::Name || KEYWORDS.iter().any(|keyword| name.is(keyword)) {
            return Err(self.unexpected("a new name"));
        }
        if let Some((first, _)) = self.values.get_key_value(name.text) {
            let cause = format!(
                "{} is already defined at {}",
                quoted(first),
                self.text.place(first)
            );
            return Err(self
                .text
                .error(name.text, format!("{cause}; choose another name")));
        }
        Ok(self.advance())
    }

    fn definition(&mut self) -> Result<(), Error> {
        let name = self.new_name()?;
        if !self.accept(Kind::Symbol('=')) {
            return Err(self.unexpected("`=` after a name"));
        }
        let start = self.token;
        let value = self.sum()?;
        let span = |tokens: [Token; 2]| tokens.map(|token| token.text.as_ptr());
        if self.last_call.map(span) == Some(span([start, self.token]))
            && let Some(gate) = self.parsed.gate_names.last_mut()
        {
            *gate = format!("{} ({})", quoted(name.text), self.text.place(start.text));
        }
        self.values.insert(name.text, value);
        Ok(())
    }

    fn sum(&mut self) -> Result<Form, Error> {
        let mut sum = self.product()?;
        while let Kind::Symbol(sign @ ('+' | '-')) = self.token.kind {
            let operator = self.advance();
            let term = self.product()?;
            sum = self.bounded(add(sum, term, sign == '-'), operator)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Form, Error> {
        let mut product = self.signed()?;
        while let Kind::Symbol(operation @ ('*' | '/')) = self.token.kind {
            let operator = self.advance();
            let factor = self.signed()?;
            let refuse = |cause: &str| Err(self.text.error(operator.text, cause));
            let result = match (operation, product.terms.is_empty(), factor.terms.is_empty()) {
                ('*', _, true) => scale(&product, factor.constant),
                ('*', true, false) => scale(&factor, product.constant),
                ('*', ..) => {
                    return refuse("a product of two variables is not affine; make one a constant");
                }
                (.., false) => {
                    return refuse("a division by a variable is not affine; divide by a constant");
                }
                _ if factor.constant.is_zero() => {
                    return refuse("a division by zero; correct the denominator");
                }
                _ => scale(&product, factor.constant.recip()),
            };
            product = self.bounded(result, operator)?;
        }
        Ok(product)
    }

    fn signed(&mut self) -> Result<Form, Error> {
        let (first, mut negative) = (self.token, false);
        while let Kind::Symbol(sign @ ('+' | '-')) = self.token.kind {
            negative ^= sign == '-';
            self.advance();
        }
        let value = self.atom()?;
        if negative {
            self.bounded(scale(&value, -Rational::one()), first)
        } else {
            Ok(value)
        }
    }

    fn atom(&mut self) -> Result<Form, Error> {
        let token = self.token;
        match token.kind {
            Kind::Number => {
                let constant = parse_rational(self.advance().text)
                    .map_err(|fault| fault.in_text(self.text, token.text))?;
                if matches!(self.token.kind, Kind::Name | Kind::Symbol('(')) {
                    return Err(self.unexpected("an operator, as in `2*x`"));
                }
                self.bounded(
                    Affine {
                        terms: Vec::new(),
                        constant,
                    },
                    token,
                )
            }
            Kind::Name if token.is("max") || token.is("min") => self.call(),
            Kind::Name => {
                self.advance();
                self.values.get(token.text).cloned().ok_or_else(|| {
                    let advice = match self.token.kind {
                        Kind::Symbol('(') => "the only functions are `max` and `min`",
                        _ => "define it on an earlier line, or add it to `input`",
                    };
                    self.text.error(
                        token.text,
                        format!("{} is unknown; {advice}", quoted(token.text)),
                    )
                })
            }
            Kind::Symbol('(') => {
                self.open()?;
                let inner = self.sum()?;
                self.close(token, "an operator or `)`")?;
                Ok(inner)
            }
            _ => Err(self.unexpected("a number, a name or `(`")),
        }
    }

    fn open(&mut self) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAP_DEPTH {
            let place = self.text.full_place(self.token.text);
            return Err(over_limit(
                place,
                "nested parentheses",
                self.depth,
                MAP_DEPTH,
            ));
        }
        if self.accept(Kind::Symbol('(')) {
            Ok(())
        } else {
            Err(self.unexpected("`(`"))
        }
    }

    fn close(&mut self, opening: Token, expected: &str) -> Result<(), Error> {
        self.depth -= 1;
        if self.accept(Kind::Symbol(')')) {
            return Ok(());
        }
        Err(self.unexpected(&format!(
            "{expected} for the `(` at {}",
            self.text.place(opening.text)
        )))
    }

    /// max(a, b) = a + max(0, b − a) and min(a, b) = a − max(0, a − b), from left to right.
    fn call(&mut self) -> Result<Form, Error> {
        let function = self.advance();
        let opening = self.token;
        self.open()?;
        let (mut value, mut others) = (self.sum()?, Vec::new());
        while self.accept(Kind::Symbol(',')) {
            others.push(self.sum()?);
            self.check_strategies(function, others.len())?;
        }
        self.close(opening, "an operator, a comma or `)`")?;
        if others.is_empty() {
            let cause = format!("`{}` has one argument; give it two or more", function.text);
            return Err(self.text.error(function.text, cause));
        }
        let (is_min, place) = (function.is("min"), self.text.place(function.text));
        for (other, argument) in others.iter().zip(2..) {
            let (a, b) = if is_min {
                (&value, other)
            } else {
                (other, &value)
            };
            let gate = self.excess(a, b, function)?;
            let which = if others.len() > 1 {
                format!(", argument {argument}")
            } else {
                "".into()
            };
            self.parsed
                .gate_names
                .push(format!("{} at {place}{which}", function.text));
            value = add(value, variable(gate), is_min);
        }
        self.last_call = Some([function, self.token]);
        Ok(value)
    }

    /// Adds the gate max(0, a − b).
    fn excess(&mut self, a: &Form, b: &Form, at: Token) -> Result<Variable, Error> {
        let variables = self.parsed.inputs.len() + self.parsed.gates.len();
        let mut rows = Vec::new();
        let mut keep = |row: &Row<Rational>| rows.push(row.input.clone());
        let gate = NormalForm::new(variables, &mut keep).excess(a, b);
        for row in rows {
            self.parsed.gates.push(self.bounded(row, at)?);
        }
        Ok(gate)
    }

    fn check_strategies(&self, at: Token, coming_gates: usize) -> Result<(), Error> {
        let strategies = self.parsed.gates.len() + coming_gates + 2 * self.parsed.inputs.len() + 1;
        if strategies <= self.most_strategies {
            return Ok(());
        }
        let what = "strategies (1 for each max or min, 2 for each input, and 1 more)";
        Err(over_limit(
            self.text.full_place(at.text),
            what,
            strategies,
            self.most_strategies,
        ))
    }

    /// Checked after each operation, so that repeated squaring stops early.
    fn bounded(&self, form: Form, at: Token) -> Result<Form, Error> {
        let too_long = (form
            .terms
            .iter()
            .map(|term| &term.1)
            .chain([&form.constant]))
        .find(|coefficient| !prints_within(coefficient, MAP_NUMBER_CHARACTERS));
        let Some(length) = too_long.map(|coefficient| coefficient.to_string().len()) else {
            return Ok(form);
        };
        let place = self.text.full_place(at.text);
        Err(over_limit(
            place,
            "characters in a coefficient",
            length,
            MAP_NUMBER_CHARACTERS,
        ))
    }
}

fn variable(variable: Variable) -> Form {
    Affine {
        terms: vec![(variable, Rational::one())],
        constant: Rational::zero(),
    }
}

fn scale(form: &Form, factor: Rational) -> Form {
    let constant = &form.constant * &factor;
    Affine {
        terms: form
            .scaled(factor)
            .filter(|term| !term.1.is_zero())
            .collect(),
        constant,
    }
}

fn add(mut sum: Form, term: Form, subtract: bool) -> Form {
    let term = if subtract {
        scale(&term, -Rational::one())
    } else {
        term
    };
    sum.terms.extend(term.terms);
    combine(&mut sum.terms);
    sum.constant += term.constant;
    sum
}
