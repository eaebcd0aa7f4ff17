//! From Python to the core: expressions as lists, each of which starts with a word for what it is.

use crate::exact;
use crate::work::compute;
use gbsh::front_end::{ExactWriter, Function, Given, GivenRing, Order, Relation, evaluate_given};
use num_bigint::BigInt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

#[derive(FromPyObject)]
pub struct Ring {
    modulus: Option<BigInt>,
    root: Option<(String, Vec<BigInt>)>,
    parameters: Vec<String>,
    variables: Vec<String>,
    order: String,
    is_integral: bool,
}

/// The value of an expression of the language, in a ring where some names are bound to trees.
#[pyfunction]
pub fn evaluate<'py>(
    py: Python<'py>,
    expression: String,
    ring: Ring,
    names: Vec<(String, Bound<PyAny>)>,
    multiple: &str,
    digits: Option<usize>,
) -> PyResult<Bound<'py, PyAny>> {
    let Ring { modulus, root, parameters, variables, order, is_integral } = ring;
    let order = match &*order {
        "lex" => Order::Lex,
        "deglex" => Order::DegLex,
        "degrevlex" => Order::DegRevLex,
        _ => return Err(PyValueError::new_err(format!("unknown order {order:?}"))),
    };
    let ring = GivenRing { modulus, root, parameters, variables, order, is_integral };
    let names = names.into_iter().map(|(name, tree)| Ok((name, given(&tree)?))).collect::<PyResult<_>>()?;
    let multiple = exact::multiple(multiple)?;
    let written = compute(py, move |cx| {
        ExactWriter::new(multiple, digits, cx).value(&evaluate_given(&expression, ring, names, cx)?)
    });
    exact::to_python(py, written?)
}

fn given(tree: &Bound<PyAny>) -> PyResult<Given> {
    tree.py().check_signals()?;
    let part = |k: usize| given(&tree.get_item(k)?);
    let parts = || tree.get_item(1)?.try_iter()?.map(|part| given(&part?)).collect::<PyResult<Vec<_>>>();
    let integer = |k: usize| -> PyResult<BigInt> {
        let n = tree.get_item(k)?;
        n.extract::<i64>().map(BigInt::from).or_else(|_| n.extract())
    };
    let clause = |relation| Ok(Given::Clause(relation, Box::new([part(1)?, part(2)?])));
    let apply = |function| Ok(Given::Apply(function, Box::new(part(1)?)));
    match &*tree.get_item(0)?.extract::<PyBackedStr>()? {
        "rational" => Ok(Given::Number([integer(1)?, integer(2)?])),
        "name" => Ok(Given::Name(tree.get_item(1)?.extract()?)),
        "sum" => parts().map(Given::Sum),
        "product" => parts().map(Given::Product),
        "list" => parts().map(Given::List),
        "any" => parts().map(Given::Any),
        "Abs" => apply(Function::Abs),
        "sin" => apply(Function::Sin),
        "cos" => apply(Function::Cos),
        "tan" => apply(Function::Tan),
        "power" => Ok(Given::Power(Box::new(part(1)?), [integer(2)?, integer(3)?])),
        "==" => clause(Relation::Equal),
        "!=" => clause(Relation::Unequal),
        "<" => clause(Relation::Less),
        "<=" => clause(Relation::AtMost),
        ">" => clause(Relation::Greater),
        ">=" => clause(Relation::AtLeast),
        word => Err(PyValueError::new_err(format!("unknown node {word:?}"))),
    }
}
