//! `subs`: values for variables and parameters, or a point.

use crate::algebra::Context;
use crate::algebra::extension::Lowering;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::AlgebraicNumber;
use crate::eval::Evaluator;
use crate::eval::call::{Call, Given};
use crate::notation::plain;
use crate::syntax::ast::Sign;
use crate::syntax::{Diagnostic, Result};
use crate::system::RationalFunction;
use crate::value::irrational::Irrational;
use crate::value::point::Point;
use crate::value::{Operand, PolyMap, Value};
use std::collections::BTreeMap;

struct Substitution<'s, 'a> {
    /// By the number of the variable. Parameters are numbered after the variables.
    images: BTreeMap<usize, Value>,
    /// If a parameter is replaced.
    lowering: Option<Lowering>,
    ring: &'a Ring,
    evaluator: &'s Evaluator<'a>,
}

pub fn subs(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let lowering = Lowering::of_parameters(ring);
    let mut images = match call.values.len() {
        2 => coordinates(call)?,
        3 => BTreeMap::new(),
        _ if call.options.is_empty() => {
            return Err(Diagnostic::new("`subs` is given nothing to replace").help("write `subs(f, x: 1, y: t^2)`"));
        }
        _ => BTreeMap::new(),
    };
    let mut given = Vec::new();
    if call.values.len() == 3 {
        let (variables, values) = (call.list(1, "a list of variables")?, call.list(2, "a list of values")?);
        if variables.len() != values.len() {
            return Err(call.fault(
                2,
                format!("there are {} values for {} variables", values.len(), variables.len()),
                "give one for each",
            ));
        }
        let pairs = variables.iter().cloned().zip(values.iter().cloned());
        given.extend(
            pairs.map(|(variable, value)| (variable, Given { key: call.exprs[1], expr: call.exprs[2], value })),
        );
    }
    for option in call.options.clone() {
        given.push((call.evaluator.eval(option.key)?, option));
    }
    for (variable, Given { key, expr, value }) in given {
        let variable = replaced(call, &variable, lowering.as_ref()).map_err(|error| error.at(&key.span))?;
        let image = match value.operand() {
            Some(Operand::Fraction(_) | Operand::Irrational(_) | Operand::Expression(..)) => value,
            _ => call.evaluator.poly(&value).map_err(|error| error.at(&expr.span))?.into(),
        };
        if images.insert(variable, image).is_some() {
            return Err(Diagnostic::new("this variable is replaced twice")
                .help("give each variable one value")
                .at(&key.span));
        }
    }
    let lowering = lowering.filter(|_| images.keys().any(|&v| v >= ring.arity()));
    call.values[0].mapped(&Substitution { images, lowering, ring, evaluator: call.evaluator })
}

/// Those of the point in the second argument. An option takes the place of one that is not in the field.
fn coordinates(call: &Call) -> Result<BTreeMap<usize, Value>> {
    let (Some(point), Some(variables)) = (call.values[1].unrounded().get::<Point>(), call.evaluator.variables()) else {
        let message = format!("`subs` needs a point here, but this is {}", call.values[1].noun());
        return Err(call.fault(
            1,
            message,
            "for example `subs(f, x: 1)`, or `subs(f, S[1])` for a point of `S = solve(I)`",
        ));
    };
    let ring = &variables.ring;
    let mut images = BTreeMap::new();
    for (place, name) in point.ring.variables().iter().enumerate() {
        let Some(v) = variables.find(name).filter(|&v| v < ring.arity()) else { continue };
        let value = call.evaluator.coordinate(point, place)?;
        if !(value.is::<Irrational>() && call.option(name).is_some()) {
            images.insert(v, value);
        }
    }
    Ok(images)
}

fn replaced(call: &Call, value: &Value, lowering: Option<&Lowering>) -> Result<usize> {
    let ring = call.ring()?;
    if let (Some(f), Some(lowering)) = (value.get(), lowering)
        && let (lowered, denominator) = lowering.lower(f, call.cx)?
        && let Some(v) = lowered.as_variable().filter(|_| denominator.is_one())
    {
        return Ok(v);
    }
    match value.get::<Poly>() {
        Some(f) if ring.field().generators().iter().any(|(_, root)| f.as_constant().as_ref() == Some(root)) => {
            Err(Diagnostic::new("an adjoined root is a number, and cannot be replaced")
                .help("declare it as a parameter or a variable instead"))
        }
        _ => call.variable_of(value),
    }
}

impl PolyMap for Substitution<'_, '_> {
    fn cx(&self) -> &Context {
        self.evaluator.cx
    }

    fn ring(&self) -> &Ring {
        self.ring
    }

    fn poly(&self, f: &Poly) -> Result<Value> {
        let Some(lowering) = &self.lowering else { return self.value(f) };
        let (numerator, common) = lowering.lower(f, self.cx())?;
        let denominator = lowering.lower(&self.ring.constant(common), self.cx())?.0;
        let help = "substitute in the original generators, and compute again: the answer for general parameters does not hold here";
        self.evaluator.divide(&self.value(&numerator)?, &self.nonzero(&denominator, self.value(&denominator)?, help)?)
    }

    fn fraction(&self, rational: &RationalFunction) -> Result<Value> {
        let denominator = rational.value.denominator();
        let below =
            self.nonzero(denominator, self.poly(denominator)?, "the fraction has no value there; choose other values")?;
        let quotient = self.evaluator.divide(&self.poly(rational.value.numerator())?, &below)?;
        let Some(Some(mut quotient)) = quotient.operand().map(|operand| operand.to_fraction(self.ring)).transpose()?
        else {
            return Ok(quotient);
        };
        // In lowest terms it has a value even where a divisor that has cancelled is zero.
        for divisor in rational.divisors() {
            let image = self.poly(divisor).ok().and_then(|image| image.operand()?.to_fraction(self.ring).ok()?);
            if let Some(image) = image {
                quotient = quotient.avoiding(image.divisors().iter().chain([image.value.numerator()]));
            }
        }
        Ok(Value::rational(quotient))
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        let generators = ideal.generators().iter().map(|f| self.poly(f)).collect::<Result<Vec<_>>>()?;
        self.evaluator.ideal_of(&[Value::list(generators)])
    }

    /// A number is a constant polynomial, and anything else is refused.
    fn fixed(&self, value: &Value) -> Result<Value> {
        Ok(self.evaluator.poly(value)?.into())
    }

    fn only_rewrites(&self) -> bool {
        false
    }
}

impl Substitution<'_, '_> {
    fn nonzero(&self, denominator: &Poly, image: Value, help: &str) -> Result<Value> {
        if image.is_equal_to(&Value::count(0), self.cx())? {
            return Err(
                Diagnostic::new(format!("the denominator {} vanishes at these values", plain(denominator))).help(help)
            );
        }
        Ok(image)
    }

    fn image(&self, v: usize) -> Result<Value> {
        Ok(match (self.images.get(&v), &self.lowering) {
            (Some(image), _) => image.clone(),
            (None, Some(lowering)) => lowering.raise(&lowering.ring.variable(v), self.cx())?.into(),
            (None, None) => self.ring.variable(v).into(),
        })
    }

    /// Of a polynomial in the ring, or in the lowered one if a parameter is replaced.
    fn value(&self, f: &Poly) -> Result<Value> {
        let cx = self.cx();
        let is_kept = |v: &usize| self.lowering.is_none() && !self.images.contains_key(v);
        let images = f.support().into_iter().filter(|v| !is_kept(v)).map(|v| Ok((v, self.image(v)?)));
        let images: Vec<(usize, Value)> = images.collect::<Result<_>>()?;
        if images.iter().all(|(_, image)| matches!(image.operand(), Some(Operand::Number(_) | Operand::Poly(_)))) {
            let polys = images.iter().map(|(v, image)| Ok((*v, self.evaluator.poly(image)?)));
            return Ok(f.mapped(self.ring, &polys.collect::<Result<Vec<_>>>()?, cx)?.into());
        }
        let mut numbers = vec![None; f.ring().arity()];
        for (v, image) in &images {
            numbers[*v] = image.operand().map_or(Ok(None), |operand| operand.as_algebraic(cx))?;
        }
        match AlgebraicNumber::value_of(f, &numbers, cx)? {
            Some(number) => self.evaluator.algebraic(number),
            None => self.by_operators(f, &images),
        }
    }

    /// One variable after the other, with the arithmetic that would be typed.
    fn by_operators(&self, f: &Poly, images: &[(usize, Value)]) -> Result<Value> {
        let Some(((x, image), rest)) = images.split_last() else {
            return Ok(f.renamed(self.ring, Some).into());
        };
        let mut terms = Vec::new();
        for (e, coefficient) in f.coefficients_in(*x).into_iter().rev() {
            let coefficient = self.by_operators(&coefficient, rest)?;
            let term = match e {
                0 => coefficient,
                1 => self.evaluator.multiply(&coefficient, image)?,
                _ => self.evaluator.multiply(&coefficient, &self.evaluator.power(image, &e.into())?)?,
            };
            terms.push((Sign::Plus, term));
        }
        self.evaluator.add_all(terms)
    }
}
