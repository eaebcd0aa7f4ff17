//! From the core to Python: a value as tuples, each of which starts with a word for what it is.

use gbsh::front_end::{Exact, Multiple, Scalar};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{IntoPyObjectExt, intern};

type Object<'py> = Bound<'py, PyAny>;

pub fn multiple(name: &str) -> PyResult<Multiple> {
    match name {
        "itself" => Ok(Multiple::Itself),
        "polynomial" => Ok(Multiple::Polynomial),
        "primitive" => Ok(Multiple::Primitive),
        _ => Err(PyValueError::new_err(format!("unknown multiple {name:?}"))),
    }
}

pub fn to_python(py: Python, exact: Exact) -> PyResult<Object> {
    let one = |exact| to_python(py, exact);
    let all = |parts: Vec<Exact>| parts.into_iter().map(one).collect::<PyResult<Vec<_>>>();
    match exact {
        Exact::Truth(truth) => ("plain", truth).into_bound_py_any(py),
        Exact::Text(text) => ("plain", text).into_bound_py_any(py),
        Exact::Rational(Scalar::Small(n)) => (intern!(py, "rational"), n, 1).into_bound_py_any(py),
        Exact::Rational(q) => {
            let q = q.big_rational();
            (intern!(py, "rational"), q.numer(), q.denom()).into_bound_py_any(py)
        }
        Exact::Name(name) => ("name", name).into_bound_py_any(py),
        Exact::Quadratic(parts) => {
            let [a, b, d] = parts.map(|part| one(Exact::Rational(part)));
            ("quadratic", a?, b?, d?).into_bound_py_any(py)
        }
        Exact::Root(minimal, parts) => ("root", minimal, parts).into_bound_py_any(py),
        Exact::Rounded(parts) => ("rounded", parts).into_bound_py_any(py),
        Exact::Float(parts) => ("float", parts).into_bound_py_any(py),
        Exact::Call(name, arguments) => ("call", name, all(arguments)?).into_bound_py_any(py),
        Exact::Polynomial { generators, terms } => {
            let terms = terms.into_iter().map(|(coefficient, monomial)| {
                py.check_signals()?;
                Ok((one(coefficient)?, PyTuple::new(py, monomial.exponents())?))
            });
            let terms = terms.collect::<PyResult<Vec<_>>>()?;
            ("polynomial", PyTuple::new(py, all(generators)?)?, terms).into_bound_py_any(py)
        }
        Exact::Quotient(parts) => ("quotient", all(Vec::from(*parts))?).into_bound_py_any(py),
        Exact::Product(powers) => {
            let (bases, exponents): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
            ("product", all(bases)?, exponents).into_bound_py_any(py)
        }
        Exact::Relation(sign, sides) => ("relation", sign, all(Vec::from(*sides))?).into_bound_py_any(py),
        Exact::Joined { is_and, parts } => ("joined", is_and, all(parts)?).into_bound_py_any(py),
        Exact::Not(inner) => ("negation", one(*inner)?).into_bound_py_any(py),
        Exact::List(items) => ("list", all(items)?).into_bound_py_any(py),
        Exact::Matrix([height, width], entries) => ("matrix", height, width, all(entries)?).into_bound_py_any(py),
        Exact::Point(named) => {
            let (names, coordinates): (Vec<_>, Vec<_>) = named.into_iter().unzip();
            ("point", names, all(coordinates)?).into_bound_py_any(py)
        }
        Exact::Solutions { unknowns, points, pieces, triangular } => {
            let pieces = pieces.into_iter().map(|(basis, conditions)| Ok((all(basis)?, conditions)));
            let pieces = pieces.collect::<PyResult<Vec<_>>>()?;
            let triangular = triangular.map(|(basis, count)| all(basis).map(|basis| (basis, count))).transpose()?;
            ("solutions", unknowns, all(points)?, pieces, triangular).into_bound_py_any(py)
        }
    }
}
