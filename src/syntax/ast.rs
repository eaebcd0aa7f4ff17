//! The abstract syntax tree.

use super::Span;
use super::run::Run;
use std::sync::Arc;

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

/// In prose, for an empty line of the script. It ends a paragraph too.
pub const BETWEEN_COMMENTS: &str = "\n\n\n";

#[derive(Debug)]
pub enum StatementKind {
    /// A run of whole-line comments, without their marks.
    Prose(String),
    /// With nothing, shows the ring.
    Ring(Option<Box<RingSpec>>),
    /// Returns to it.
    NamedRing(Name),
    Order(Option<Expr>),
    /// Prints a value, or binds it.
    Evaluate {
        mode: Mode,
        target: Option<Pattern>,
        value: Expr,
    },
    Define(Arc<Definition>),
    For(Loop),
    /// The first branch whose condition holds is taken. Only the last may have none.
    If(Vec<Branch>),
    While(Expr, Vec<Statement>),
    /// It lasts only until the parser has joined it to its `if`.
    Else(Branch),
    /// Only in the block of a function.
    Return(Expr),
    Tracing(Option<Detail>),
    Help(Name),
    Lesson(Name),
    Load(Name),
    /// Without a table, it saves the names.
    Save(Name, Option<Box<Table>>),
    Vars,
    Quit,
}

#[derive(Debug)]
pub struct Branch {
    pub condition: Option<Expr>,
    pub body: Vec<Statement>,
}

/// What `save` is to write as rows.
#[derive(Debug)]
pub struct Table {
    pub value: Expr,
    pub digits: Option<Expr>,
}

impl Statement {
    /// The expressions in it and in its blocks.
    pub fn expressions(&self) -> Vec<&Expr> {
        use StatementKind::*;
        let (own, blocks): (Vec<&Expr>, Vec<&[Statement]>) = match &self.kind {
            Evaluate { value, .. } | Return(value) => (vec![value], Vec::new()),
            For(Loop { values: head, body, .. }) | While(head, body) => (vec![head], vec![body]),
            If(branches) => (
                branches.iter().flat_map(|own| &own.condition).collect(),
                branches.iter().map(|own| &own.body[..]).collect(),
            ),
            _ => Default::default(),
        };
        own.into_iter().chain(blocks.into_iter().flatten().flat_map(Self::expressions)).collect()
    }

    /// The names that it and its blocks bind.
    pub fn targets(&self) -> Vec<&Name> {
        use StatementKind::*;
        let (own, blocks): (Option<&Pattern>, Vec<&[Statement]>) = match &self.kind {
            Evaluate { target, .. } => (target.as_ref(), Vec::new()),
            For(Loop { target, body, .. }) => (Some(target), vec![body]),
            While(_, body) => (None, vec![body]),
            If(branches) => (None, branches.iter().map(|own| &own.body[..]).collect()),
            _ => Default::default(),
        };
        own.into_iter().flat_map(Pattern::names).chain(blocks.into_iter().flatten().flat_map(Self::targets)).collect()
    }
}

/// `name(parameters) = body`, or `name(parameters):` and a block.
#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    /// No two are the same.
    pub parameters: Vec<Name>,
    pub body: Expr,
}

impl Definition {
    /// All that stands before the `=`.
    pub fn form(&self) -> String {
        let parameters: Vec<&str> = self.parameters.iter().map(|parameter| &*parameter.text).collect();
        format!("{}({})", self.name.text, parameters.join(", "))
    }

    pub fn block(&self) -> Option<&[Statement]> {
        if let ExprKind::Block(statements) = &self.body.kind { Some(statements) } else { None }
    }

    pub fn has_parameter(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter.text == name)
    }
}

/// `for target in values: body`.
#[derive(Debug)]
pub struct Loop {
    pub target: Pattern,
    pub values: Expr,
    /// It has no comments, and nothing that a failure could not undo.
    pub body: Vec<Statement>,
}

/// What stands on the left of `=`, or after `for`.
#[derive(Debug)]
pub enum Pattern {
    Name(Name),
    /// `[q, r]`, which takes a value apart.
    List(Vec<Pattern>, Span),
}

impl Pattern {
    /// Nothing unless the expression is a name, or names in square brackets.
    pub fn of(expr: &Expr) -> Option<Self> {
        match &expr.kind {
            ExprKind::Name(text) => Some(Self::Name(Name { text: text.to_string(), span: expr.span.clone() })),
            ExprKind::List(parts) if !parts.is_empty() => {
                Some(Self::List(parts.iter().map(Self::of).collect::<Option<_>>()?, expr.span.clone()))
            }
            _ => None,
        }
    }

    pub fn span(&self) -> &Span {
        match self {
            Self::Name(name) => &name.span,
            Self::List(_, span) => span,
        }
    }

    pub fn names(&self) -> Vec<&Name> {
        match self {
            Self::Name(name) => vec![name],
            Self::List(parts, _) => parts.iter().flat_map(Self::names).collect(),
        }
    }
}

/// How an evaluation is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Plain,
    Timed,
    Trace(Detail),
    Step(Detail),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// The pairs of a basis computation, and divisions that were asked for.
    Pairs,
    /// The divisions inside a basis computation too.
    Full,
}

#[derive(Debug)]
pub struct RingSpec {
    pub name: Option<Name>,
    pub field: FieldSpec,
    pub variables: Expr,
    pub order: Option<Expr>,
    /// After the slash of a quotient.
    pub relations: Option<Expr>,
}

/// `Q`, `Z/7`, `GF(7)`, …
#[derive(Debug)]
pub struct FieldSpec {
    pub name: Name,
    pub modulus: Option<Expr>,
    /// The contents of each pair of brackets after the name.
    pub brackets: Vec<Vec<Argument>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Sums, products and chains of `and` or `or` are flat, so that the tree is only as deep as its brackets.
#[derive(Debug)]
pub enum ExprKind {
    /// As typed, in ASCII.
    Number(Box<str>),
    Text(Box<str>),
    Truth(bool),
    /// The sign `°`, which is the number π/180.
    Degree,
    Name(Box<str>),
    /// A call or a product, depending on what the name means when it is evaluated.
    Apply(Box<Name>, Vec<Argument>),
    /// A call of a built-in function, which no name can hide. It cannot be typed.
    Call(Box<Name>, Vec<Argument>),
    Index(Box<Expr>, Box<Expr>),
    Group(Box<Expr>),
    List(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    /// `if(CONDITION, A, B)`.
    If(Box<[Expr; 3]>),
    Ideal(Vec<Expr>),
    /// An ideal that a program wrote, in which every comma is meant.
    Generators(Vec<Expr>),
    /// `LEFT = RIGHT` in a list or among arguments.
    Equation(Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// The first link is [`Link::Times`].
    Product(Vec<(Link, Expr)>),
    /// The first sign is [`Sign::Plus`].
    Sum(Vec<(Sign, Expr)>),
    /// Several terms of a sum, which have their own signs. It is neither the first nor the last part of that.
    Run(Run),
    Range(Box<Expr>, Box<Expr>),
    /// One comparison, or a chain of those by size.
    Compare(Box<Expr>, Vec<(Relation, Expr)>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    /// The statements of a function. Its span has the head too.
    Block(Vec<Statement>),
}

#[derive(Debug)]
pub struct Argument {
    /// What stands before the colon of an option.
    pub key: Option<Expr>,
    pub value: Expr,
}

#[derive(Debug)]
pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Times,
    Over,
    Implicit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
}

impl Relation {
    pub fn is_by_size(self) -> bool {
        matches!(self, Self::Less | Self::AtMost | Self::Greater | Self::AtLeast)
    }
}

impl Expr {
    /// The expressions directly inside it, but for the names of options.
    pub fn parts(&self) -> Vec<&Self> {
        use ExprKind::*;
        match &self.kind {
            Number(_) | Text(_) | Truth(_) | Degree | Name(_) | Run(_) => Vec::new(),
            Apply(_, arguments) | Call(_, arguments) => arguments.iter().map(|argument| &argument.value).collect(),
            Group(inner) | Negate(inner) | Not(inner) => vec![inner],
            Index(left, right) | Equation(left, right) | Power(left, right) | Range(left, right) => vec![left, right],
            List(parts) | Ideal(parts) | Generators(parts) | And(parts) | Or(parts) => parts.iter().collect(),
            Comprehension(head, clauses) => {
                let of_clauses = clauses.iter().map(|(Clause::For(_, part) | Clause::If(part))| part);
                std::iter::once(&**head).chain(of_clauses).collect()
            }
            If(parts) => parts.iter().collect(),
            Block(statements) => statements.iter().flat_map(Statement::expressions).collect(),
            Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Compare(first, links) => std::iter::once(&**first).chain(links.iter().map(|(_, side)| side)).collect(),
        }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// An equation, a comparison, or what is made of those.
    pub fn is_clause(&self) -> bool {
        use ExprKind::*;
        matches!(self.kind, Equation(..) | Compare(..) | And(_) | Or(_) | Not(_))
    }

    /// Whether this is a numeral, perhaps with a sign.
    pub fn is_numeral(&self) -> bool {
        match &self.kind {
            ExprKind::Number(_) => true,
            ExprKind::Negate(operand) => operand.is_numeral(),
            _ => false,
        }
    }
}
