//! The field of a `ring` statement, and square roots in it.

use super::rings::declared_names;
use super::{Change, Evaluator};
use crate::algebra::extension::{Parameters, Quadratic};
use crate::algebra::factor::{Factorization, factor};
use crate::algebra::field::{IntegersModulo, Rationals, prime_field};
use crate::algebra::integer::Int;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::tower::{CoefficientField, Scalar};
use crate::algebra::univariate::{Algebraic, finite};
use crate::algebra::{Context, integer};
use crate::notation::{Formula, Notation, plain};
use crate::syntax::ast::{Argument, Expr, ExprKind, FieldSpec};
use crate::syntax::names::{split_number, variable_key};
use crate::syntax::{Diagnostic, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::sync::Arc;

type Brackets = [Vec<Argument>];

/// A root in the brackets of a field.
struct Declared {
    name: String,
    /// Monic, over the field of the roots before it.
    modulus: Poly,
    /// Of one that has no name but `sqrt(square)`.
    square: Option<Scalar>,
}

impl Evaluator<'_> {
    /// Roots are adjoined first and parameters last, in whatever order they are written.
    pub(super) fn field(&mut self, spec: &FieldSpec) -> Result<Arc<dyn CoefficientField>> {
        let (prime, degree, brackets) = self.prime_field(spec)?;
        let is_root = |item: &&Argument| {
            item.key.is_some() || item.value.as_name() == Some("i") || matches!(item.value.kind, ExprKind::Apply(..))
        };
        let (adjoined, parameters): (Vec<_>, Vec<_>) = brackets.iter().flatten().partition(is_root);
        let parameters = declared_names(
            parameters.into_iter().map(|item| &item.value),
            || {
                Diagnostic::new("these brackets take parameters and roots")
                    .help("for example `Q(a,b)`, `Q(sqrt(2))` or `Q(s: s^3 - 2)`")
            },
            self,
        )?;
        let mut field = prime.clone();
        let mut declarations = Vec::new();
        if degree > 1 {
            let modulus = finite::least_irreducible(&*prime, degree, self.cx)?;
            let line = Ring::new(prime.clone(), vec!["w".into()], Order::Lex);
            declarations.push(format!("w: {}", plain(&Poly::from_dense(&line, 0, modulus.clone()))));
            let whole = format!("{}({})", prime.name(), declarations[0]);
            self.note(format!("this field is `{whole}`"))?;
            field = Arc::new(Algebraic::new(whole, field, "w".into(), &modulus));
        }
        for item in adjoined {
            let span = item.key.as_ref().map_or(item.value.span.clone(), |key| key.span.to(&item.value.span));
            let Declared { name, modulus, square } =
                self.root(&field, item, &parameters).map_err(|error| error.at(&span))?;
            let product = factor(&modulus, self.cx).map_err(|error| Diagnostic::from(error).at(&span))?;
            if item.key.is_none() && !product.is_irreducible() {
                let message = format!("`{}` is in {} already", span.quote(), field.name());
                return Err(Diagnostic::new(message).help("leave it out; it can be used all the same").at(&span));
            }
            check_irreducible(&product).map_err(|error| error.at(&span))?;
            let speaks_for_itself = square.is_some() || plain(&modulus) == "i^2 + 1";
            declarations.push(if speaks_for_itself { name.clone() } else { format!("{name}: {}", plain(&modulus)) });
            let whole = format!("{}({})", prime.name(), declarations.join(", "));
            let larger = Algebraic::new(whole, field, name, &modulus.to_dense(0, self.cx)?);
            field = Arc::new(match square {
                Some(square) => larger.with_radical(square),
                None => larger,
            });
        }
        Ok(if parameters.is_empty() { field } else { Arc::new(Parameters::over(field, parameters)) })
    }

    /// With the degree over it of the field that is named, and the brackets that follow that.
    fn prime_field<'s>(&mut self, spec: &'s FieldSpec) -> Result<(Arc<dyn CoefficientField>, usize, &'s Brackets)> {
        let name = variable_key(&spec.name.text.to_uppercase());
        let (stem, digits) = split_number(&name);
        let (p, rest) = match (stem, digits, &spec.modulus, &spec.brackets[..]) {
            ("Q" | "QQ", "", None, rest) => (None, rest),
            ("GF" | "F" | "FF" | "Z" | "ZZ", digits, None, rest) if !digits.is_empty() => {
                (Some(integer::to_big(&integer::parse(digits))), rest)
            }
            ("Z" | "ZZ", "", Some(p), rest) => (Some(self.eval_integer(p, "a modulus")?), rest),
            ("GF" | "F" | "FF", "", None, [first, rest @ ..]) if first.len() == 1 => {
                (Some(self.eval_integer(&first[0].value, "a modulus")?), rest)
            }
            ("R" | "RR" | "C" | "CC", "", ..) => {
                return Err(Diagnostic::new(
                    "real and complex numbers cannot be held exactly, so they are not offered as a field",
                )
                .help("use Q: for rational coefficients, the Gröbner basis over Q is also the one over R and C; `Q(sqrt(2))` and `Q(i)` adjoin roots, and `solve` gives complex points"));
            }
            ("GF", "", None, []) => {
                return Err(
                    Diagnostic::new("`GF` needs its prime, in round brackets").help("for example `ring GF(7)[x,y]`")
                );
            }
            ("Z" | "ZZ", "", None, []) => return Ok((Arc::new(IntegersModulo { modulus: Int::ZERO }), 1, &[])),
            ("Z" | "ZZ", "", ..) => {
                return Err(Diagnostic::new("parameters and roots need a field, and the integers are none")
                    .help("use Q or GF(p), or make them variables"));
            }
            _ => {
                return Err(Diagnostic::new(format!("unknown field `{}`", spec.span.quote()))
                    .help("use `Q` for the rationals, or `GF(7)` for the integers modulo a prime"));
            }
        };
        let Some(size) = p else { return Ok((Arc::new(Rationals), 1, rest)) };
        match as_prime_power(&size, self.cx)? {
            Some((p, degree)) if degree == 1 || !stem.starts_with('Z') => {
                Ok((prime_field(&integer::from_big(&p)), degree, rest))
            }
            // `Z4` could as well be meant for the field of four elements.
            _ if stem.starts_with('Z') && spec.modulus.is_some() && rest.is_empty() && size > 1.into() => {
                Ok((Arc::new(IntegersModulo { modulus: integer::from_big(&size) }), 1, rest))
            }
            power => Err(not_prime(&size, power.is_some())),
        }
    }

    fn root(&mut self, base: &Arc<dyn CoefficientField>, item: &Argument, parameters: &[String]) -> Result<Declared> {
        let ring_of = |name: &str| Ring::new(base.clone(), [&[name.into()], parameters].concat(), Order::Lex);
        let (name, square) = match (&item.key, &item.value.kind) {
            (Some(key), _) => {
                let name = key
                    .as_name()
                    .ok_or_else(|| Diagnostic::new("a root needs a name").help("for example `Q(s: s^3 - 2)`"))?;
                let modulus = self.polynomial_in(ring_of(name), &item.value)?;
                return if modulus.support().iter().any(|&v| v > 0) {
                    Err(depends_on_parameter())
                } else {
                    Ok(Declared { name: name.into(), modulus: modulus.monic(), square: None })
                };
            }
            (_, ExprKind::Apply(function, arguments)) if function.text == "sqrt" && arguments.len() == 1 => {
                let rationals = ring_of("").with_field(Arc::new(Rationals));
                let radicand = self
                    .polynomial_in(rationals, &arguments[0].value)?
                    .as_constant()
                    .ok_or_else(depends_on_parameter)?;
                let root = Quadratic::square_root(&radicand);
                let square = if root.b.is_zero() { radicand } else { (&root.d).into() };
                (Formula::SquareRoot(Box::new(Formula::Number(square.clone()))).write(Notation::Plain), square)
            }
            (_, ExprKind::Name(_)) => ("i".into(), Scalar::Small(-1)),
            _ => {
                return Err(Diagnostic::new("only square roots have a short form")
                    .help("give any other root by its polynomial: `Q(s: s^3 - 2)`"));
            }
        };
        let modulus = vec![base.neg(&base.embed(&square)?), Scalar::ZERO, Scalar::ONE];
        let is_i = item.value.as_name().is_some();
        let modulus = Poly::from_dense(&ring_of(if is_i { "i" } else { "X" }), 0, modulus);
        Ok(Declared { name, modulus, square: (!is_i).then_some(square) })
    }

    fn polynomial_in(&self, ring: Ring, expr: &Expr) -> Result<Poly> {
        let mut scope = self.scope.clone();
        scope.apply(Change::Ring(ring));
        let mut evaluator = Evaluator::new(&scope, self.statement, None, self.cx);
        let value = evaluator.eval(expr)?;
        evaluator.poly(&value).map_err(|error| error.at(&expr.span))
    }
}

fn depends_on_parameter() -> Diagnostic {
    Diagnostic::new("an adjoined root cannot depend on a parameter")
        .help("make the root the last variable, and add its equation to the ideal")
}

fn check_irreducible(product: &Factorization) -> Result<()> {
    let modulus = &product.whole;
    let field = modulus.field().name();
    match &product.factors[..] {
        [(_, 1)] => Ok(()),
        [] => Err(Diagnostic::new("a constant has no root to adjoin")
            .help("give a polynomial in the new name, as in `Q(s: s^3 - 2)`")),
        factors => {
            let power = |(g, e): &(Poly, u32)| Formula::factor(g).pow(*e).write(Notation::Plain);
            let message = format!(
                "{} is reducible over {field}: its factors are {}",
                plain(modulus),
                factors.iter().map(power).join(" and ")
            );
            Err(Diagnostic::new(message).help(match factors.iter().all(|(g, _)| g.degree() == 1) {
                true => format!("its roots are in {field} already, so leave it out"),
                false => "only an irreducible polynomial makes a field; use one of the factors".into(),
            }))
        }
    }
}

pub(super) fn is_prime(n: &BigInt) -> bool {
    integer::is_prime(&integer::from_big(n))
}

/// The prime and the exponent.
fn as_prime_power(size: &BigInt, cx: &Context) -> Result<Option<(BigInt, usize)>> {
    if is_prime(size) {
        return Ok(Some((size.clone(), 1)));
    }
    for exponent in (2..size.bits() as u32).rev().filter(|_| size.is_positive()) {
        cx.check()?;
        let root = size.nth_root(exponent);
        if root.pow(exponent) == *size {
            return Ok(is_prime(&root).then_some((root, exponent as usize)));
        }
    }
    Ok(None)
}

pub(super) fn not_prime(p: &BigInt, is_power: bool) -> Diagnostic {
    let shown = if p.bits() < 200 { p.to_string() } else { "the modulus".into() };
    let factor = (2..1000u32).find(|&d| *p > d.into() && (p % d).is_zero());
    let reason = factor.map_or(String::new(), |d| format!(": it is divisible by {d}"));
    let error = Diagnostic::new(format!("{shown} is not prime{reason}"));
    if is_power && p.bits() < 200 {
        return error.help(format!("the field with {shown} elements is another ring: write `GF({shown})`"));
    }
    let next = (p.bits() < 200).then(|| (1u32..).map(|step| p.max(&BigInt::ZERO) + step).find(is_prime)).flatten();
    error.help(format!(
        "the integers modulo p form a field only for a prime p, such as {}; Z/n is the ring for any other n",
        next.unwrap_or(32003.into())
    ))
}
