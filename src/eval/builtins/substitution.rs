//! `subs`: values for variables and parameters, or a point.

use crate::algebra::Context;
use crate::algebra::extension::{Lowering, Quadratic};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::eval::call::{Call, Given};
use crate::eval::moving::Move;
use crate::eval::spelling::ring_with_root;
use crate::notation::plain;
use crate::syntax::ast::Expr;
use crate::syntax::{Diagnostic, Result};
use crate::value::PolyMap;
use crate::value::Value;
use crate::value::point::Point;

/// Parameters are numbered after the variables.
struct Substitution {
    images: Vec<(usize, Poly)>,
    /// The variables that the point gives no value in the field, each with its value if that is quadratic.
    missing: Vec<(usize, Option<Quadratic>)>,
    lowering: Option<Lowering>,
}

pub fn subs(call: &mut Call) -> Result<Value> {
    let mut substitution =
        Substitution { images: Vec::new(), missing: Vec::new(), lowering: Lowering::of_parameters(call.ring()?) };
    if call.values.len() == 2 {
        substitution.take_point(call)?;
    } else if call.options.is_empty() {
        return Err(Diagnostic::new("`subs` is given nothing to replace").help("write `subs(f, x: 1, y: t^2)`"));
    }
    for Given { key, expr, value } in call.options.clone() {
        let variable = substitution.replaced(call, key).map_err(|error| error.at(&key.span))?;
        if substitution.images.iter().any(|(earlier, _)| *earlier == variable) {
            return Err(Diagnostic::new("this variable is replaced twice")
                .help("give each variable one value")
                .at(&key.span));
        }
        substitution.missing.retain(|(v, _)| *v != variable);
        substitution.images.push((variable, call.evaluator.poly(&value).map_err(|error| error.at(&expr.span))?));
    }
    call.values[0].mapped(&Applied { substitution, call })
}

struct Applied<'s, 'c, 'a> {
    substitution: Substitution,
    call: &'s Call<'c, 'a>,
}

impl PolyMap for Applied<'_, '_, '_> {
    fn cx(&self) -> &Context {
        self.call.cx
    }

    fn poly(&self, f: &Poly) -> Result<Poly> {
        self.substitution.poly(self.call, f)
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        Ok(Ideal::new(ideal.ring(), ideal.generators().iter().map(|f| self.poly(f)).collect::<Result<_>>()?))
    }

    /// A number is a constant polynomial, and anything else is refused.
    fn fixed(&self, value: &Value) -> Result<Value> {
        Ok(self.call.evaluator.poly(value)?.into())
    }

    fn only_rewrites(&self) -> bool {
        false
    }
}

impl Substitution {
    fn take_point(&mut self, call: &Call) -> Result<()> {
        let (Some(Point { point, recipe }), Some(variables)) = (call.values[1].get(), call.evaluator.variables())
        else {
            let help = "for example `subs(f, x: 1)`, or `subs(f, S[1])` for a point of `S = solve(I)`";
            return Err(call.fault(
                1,
                format!("`subs` needs a point here, but this is {}", call.values[1].noun()),
                help,
            ));
        };
        let moving = Move::new("the point", &recipe.ring, variables, call.cx);
        for (name, coordinate) in recipe.ring.variables().iter().zip(&point.coordinates) {
            let Some(v) = variables.find(name).filter(|&v| v < variables.ring.arity()) else { continue };
            let here = || {
                coordinate
                    .quadratic
                    .as_ref()
                    .filter(|_| variables.ring.field().characteristic().bits() == 0)?
                    .in_field(variables.ring.field())
            };
            match (&coordinate.in_field, here()) {
                (_, Some(c)) => self.images.push((v, variables.ring.constant(c))),
                (Some(c), _) => self.images.push((v, moving.poly(&recipe.ring.constant(c.clone()))?)),
                _ => self.missing.push((v, coordinate.quadratic.clone())),
            }
        }
        Ok(())
    }

    fn replaced(&self, call: &mut Call, key: &Expr) -> Result<usize> {
        let value = call.evaluator.eval(key)?;
        let ring = call.ring()?;
        if let (Some(f), Some(lowering)) = (value.get(), &self.lowering)
            && let (lowered, crate::algebra::field::Scalar::Small(1)) = lowering.lower(f, call.cx)?
            && let Some(v) = lowered.as_variable()
        {
            return Ok(v);
        }
        match value.get::<Poly>() {
            Some(f) if ring.field().generators().iter().any(|(_, root)| f.as_constant().as_ref() == Some(root)) => {
                Err(Diagnostic::new("an adjoined root is a number, and cannot be replaced")
                    .help("declare it as a parameter or a variable instead"))
            }
            _ => call.variable_of(&value),
        }
    }

    fn poly(&self, call: &Call, f: &Poly) -> Result<Poly> {
        let ring = f.ring();
        let cx = call.cx;
        if let Some(&(v, ref root)) = self.missing.iter().find(|(v, _)| f.degree_in(*v) > 0) {
            let message = format!("at this point, {} is not in {}", ring.variables()[v], ring.field().name());
            let help = root.as_ref().map_or("add `v = f` for a new variable `v`, and solve again".into(), |root| {
                format!("adjoin the root first: `{}`", ring_with_root(Some(ring), &format!("sqrt({})", root.d)))
            });
            return Err(call.fault(1, message, help));
        }
        let Some(lowering) = self.lowering.as_ref().filter(|_| self.images.iter().any(|(v, _)| *v >= ring.arity()))
        else {
            return Ok(f.substitute(&self.images, cx)?);
        };
        let image = |v| {
            self.images
                .iter()
                .find(|image| image.0 == v)
                .map_or_else(|| lowering.raise(&lowering.ring.variable(v), cx), |image| Ok(image.1.clone()))
        };
        let images = (0..lowering.ring.arity()).map(image).collect::<crate::algebra::Result<Vec<_>>>()?;
        let (numerator, common) = lowering.lower(f, cx)?;
        let denominator = lowering.lower(&ring.constant(common), cx)?.0;
        let shown = plain(&denominator);
        let there = denominator.evaluate(ring, &images, cx)?;
        if there.is_zero() {
            let help = "substitute in the original generators, and compute again: the answer for general parameters does not hold here";
            return Err(Diagnostic::new(format!("the denominator {shown} vanishes at these values")).help(help));
        }
        numerator.evaluate(ring, &images, cx)?.exact_div(&there, cx)?.ok_or_else(|| {
            Diagnostic::new(format!("a variable would stand in the denominator {shown}"))
                .help("multiply by the denominator first")
        })
    }
}
