//! Maps between named rings.

use crate::algebra::Context;
use crate::algebra::ideal::{Ideal, RingMap};
use crate::algebra::poly::{Poly, Ring};
use crate::eval::builtin::{Builtin, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::eval::evaluator::Evaluator;
use crate::notation::{plain, ring_text};
use crate::syntax::ast::{Argument, Expr};
use crate::syntax::{Diagnostic, Result};
use crate::system::RationalFunction;
use crate::value::number::Number;
use crate::value::ring::Map;
use crate::value::{PolyMap, Value};

macro_rules! example {
    ($last:literal) => {
        concat!("ring R = Q[a,b]; ring S = Q[t]\nphi = map(R, S, [t^2, t^3])\n", $last)
    };
}

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "map(R, S, [t^2, t^3])",
        arity: 3..=3,
        readings: &[Reading::Value, Reading::Value, Reading::Lazy(&[])],
        page: Page {
            meaning: "The homomorphism from the ring R to the ring S with these images of R's variables.",
            details: "`phi(f)` applies it to a polynomial, a list or an ideal. `kernel` and `inverse` take a map too. Each \
                argument is read in the ring where it belongs, whichever is current, and so is all that uses a result.",
            example: example!("phi(a*b + 1)\ngb(kernel(phi))"),
        },
        run: map,
        ..UNARY
    },
    Builtin {
        usage: "preimage(phi, J)",
        arity: 2..=2,
        readings: &[Reading::Value, Reading::Lazy(&[])],
        page: Page {
            meaning: "The ideal of all that a map sends into J; or an element that it sends to a given one.",
            details: "",
            example: example!("preimage(phi, <t - 2>)\npreimage(phi, t^5)"),
        },
        run: preimage,
        ..UNARY
    },
    Builtin {
        usage: "image(phi)",
        page: Page {
            meaning: "The subring of a map's values, for `in`.",
            details: "",
            example: example!("[t in image(phi), t^7 + 1 in image(phi)]"),
        },
        run: |call| Ok(Map { map: given(call)?, is_image: true }.into()),
        ..UNARY
    },
    Builtin {
        usage: "isinjective(phi)",
        page: Page { meaning: "Whether a map's kernel is zero.", details: "", example: example!("isinjective(phi)") },
        run: |call| Ok(given(call)?.is_injective(call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "issurjective(phi)",
        page: Page {
            meaning: "Whether a map's image is its whole target.",
            details: "",
            example: example!("issurjective(phi)"),
        },
        run: |call| Ok(given(call)?.preimages_of_variables(call.cx)?.iter().all(Option::is_some).into()),
        ..UNARY
    },
];

fn given(call: &Call) -> Result<RingMap> {
    let map = call.values[0].get().filter(|map: &&Map| !map.is_image);
    map.map(|Map { map, .. }| map.clone()).ok_or_else(|| call.mismatch(0, "a map"))
}

/// An argument that belongs to `ring`.
fn read_in(evaluator: &mut Evaluator, ring: &Ring, expr: &Expr) -> Result<Value> {
    let value = evaluator.in_ring(ring, |inner| inner.eval(expr))?;
    match value.ring_abroad() {
        Some(other) => {
            Err(Diagnostic::new(format!("this lies in {}, and not in {}", ring_text(other), ring_text(ring)))
                .help("a map takes the elements of its source, and `preimage` those of its target")
                .at(&expr.span))
        }
        None => Ok(value),
    }
}

fn map(call: &mut Call) -> Result<Value> {
    let ring = |k: usize| call.values[k].get::<Ring>().cloned().ok_or_else(|| call.mismatch(k, "the name of a ring"));
    let (source, target) = (ring(0)?, ring(1)?);
    call.placed(1, check_rings(&source, &target))?;
    let images = read_in(call.evaluator, &target, call.exprs[2])?;
    let images = call.evaluator.in_ring(&target, |inner| inner.polys(images.as_list().unwrap_or_default()));
    let map = images.and_then(|images| checked_map(&source, &target, images, call.cx));
    Ok(Map { map: call.placed(2, map)?, is_image: false }.into())
}

fn check_rings(source: &Ring, target: &Ring) -> Result<()> {
    if !source.has_field_of(target) {
        let [from, to] = [source, target].map(|ring| ring.field().name());
        let message = format!("a map keeps the coefficients, but these are {from} and {to}");
        Err(Diagnostic::new(message).help("declare both rings over the same ones"))
    } else if !source.order().is_global() || !target.order().is_global() {
        Err(Diagnostic::new("maps of local rings are not offered").help("declare both rings with global orders"))
    } else {
        Ok(())
    }
}

/// The map with these images of the variables, if there is one.
pub fn checked_map(source: &Ring, target: &Ring, images: Vec<Poly>, cx: &Context) -> Result<RingMap> {
    check_rings(source, target)?;
    if images.len() != source.arity() {
        let message = format!("a map needs a list with an image for each of {}", source.declared_variables());
        return Err(Diagnostic::new(message).help("give them in the order of the variables"));
    }
    let map = in_normal_form(source, target, images, cx)?;
    let Some([relation, image]) = map.broken_relation(cx)? else { return Ok(map) };
    let [relation, image] = [plain(&relation), plain(&image)];
    let message = format!("this map is not well defined: {relation} is zero in its source, but becomes {image}");
    Err(Diagnostic::new(message).help("the images must satisfy the relations of the source"))
}

fn in_normal_form(source: &Ring, target: &Ring, mut images: Vec<Poly>, cx: &Context) -> Result<RingMap> {
    let relations = target.zero_ideal().basis(cx)?;
    images.iter_mut().try_for_each(|f| relations.normal_form(f, cx).map(|normal| *f = normal))?;
    Ok(RingMap::new(source, target, images))
}

/// Along a map, or against it.
struct Transport<'a> {
    map: &'a RingMap,
    is_backward: bool,
    cx: &'a Context,
}

impl Transport<'_> {
    /// The result is in its normal form, as it is seen from the current ring.
    fn carry(&self, value: &Value, evaluator: &mut Evaluator) -> Result<Value> {
        let image = evaluator.in_ring(self.ring(), |inner| inner.normal_form(value.mapped(self)?))?;
        Ok(image.seen_from(self.ring(), evaluator.ring()?))
    }
}

impl PolyMap for Transport<'_> {
    fn cx(&self) -> &Context {
        self.cx
    }

    fn ring(&self) -> &Ring {
        if self.is_backward { &self.map.source } else { &self.map.target }
    }

    fn poly(&self, f: &Poly) -> Result<Value> {
        if !self.is_backward {
            return Ok(self.map.apply(f, self.cx)?.into());
        }
        self.map.preimage_of(f, self.cx)?.map(Value::from).ok_or_else(|| {
            Diagnostic::new(format!("{} is not in the image of this map", plain(f)))
                .help("for the preimage of the ideal that it generates, put it in `<` and `>`")
        })
    }

    fn fraction(&self, rational: &RationalFunction) -> Result<Value> {
        let fault = || Diagnostic::new("a map takes polynomials, and this is a fraction").help("apply it to each part");
        self.poly(rational.value.as_polynomial().ok_or_else(fault)?)
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        if self.is_backward {
            return Ok(self.map.preimage(ideal, self.cx)?);
        }
        let images = ideal.generators().iter().map(|f| self.map.apply(f, self.cx));
        Ok(Ideal::new(self.ring(), images.collect::<std::result::Result<_, _>>()?))
    }

    fn fixed(&self, value: &Value) -> Result<Value> {
        if value.is::<Number>() {
            return Ok(value.clone());
        }
        Err(Diagnostic::new(format!("a map does not take {}", value.noun()))
            .help("it takes polynomials, lists and ideals"))
    }

    fn only_rewrites(&self) -> bool {
        false
    }
}

/// `phi(f)`.
pub fn apply(evaluator: &mut Evaluator, map: &Value, arguments: &[Argument]) -> Result<Value> {
    let (Some(Map { map, is_image: false }), [Argument { key: None, value }]) = (map.get(), arguments) else {
        return Err(Diagnostic::new("a map takes one argument").help("put several in a list"));
    };
    let value = read_in(evaluator, &map.source, value)?;
    Transport { map, is_backward: false, cx: evaluator.cx }.carry(&value, evaluator)
}

fn preimage(call: &mut Call) -> Result<Value> {
    let map = &given(call)?;
    let value = read_in(call.evaluator, &map.target, call.exprs[1])?;
    if value.as_module().is_some() {
        return Err(call.fault(
            1,
            "the preimage of a module is not offered",
            "`preimage` takes an ideal or an element",
        ));
    }
    Transport { map, is_backward: true, cx: call.cx }.carry(&value, call.evaluator)
}

pub fn kernel(call: &mut Call) -> Result<Value> {
    let map = given(call)?;
    Ok(Value::from(map.kernel(call.cx)?).seen_from(&map.source, call.ring()?))
}

pub fn inverse(call: &mut Call) -> Result<Value> {
    let map = given(call)?;
    let fault =
        |why: String| call.fault(0, format!("this map has no inverse: {why}"), "`isinjective` and `issurjective` tell");
    if let Some(outsider) = map.source.zero_ideal().first_outsider(&map.kernel(call.cx)?, call.cx)? {
        return Err(fault(format!("{} is in its kernel", plain(&outsider.poly))));
    }
    let image =
        |(image, name): (Option<Poly>, &String)| image.ok_or_else(|| fault(format!("{name} is not in its image")));
    let images = map.preimages_of_variables(call.cx)?.into_iter().zip(map.target.variables()).map(image);
    Ok(Map { map: in_normal_form(&map.target, &map.source, images.collect::<Result<_>>()?, call.cx)?, is_image: false }
        .into())
}
