//! Toric ideals and integer programs.

use crate::algebra::field::{Rationals, clear_denominators};
use crate::algebra::integer::{self, Int};
use crate::algebra::observer::Unobserved;
use crate::algebra::poly::{Order, Ring};
use crate::algebra::toric::{self, Optimum};
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::eval::rings::MAX_VARIABLES;
use crate::narration::{self, Stage};
use crate::syntax::Result;
use crate::value::Value;
use crate::value::text::Text;
use std::sync::Arc;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "toric(INTEGERS)",
        page: Page {
            meaning: "The toric ideal of a matrix A of integers, which has a column for each variable.",
            details: "It has a binomial x^u - x^v wherever A*u = A*v. So it holds the relations among the monomials whose \
                exponents are the columns.",
            example: "ring Q[a,b,c,d]\ntoric([[3, 2, 1, 0], [0, 1, 2, 3]])",
        },
        run: |call| {
            let (ring, matrix) = (call.ring()?, integer_rows(call, 0)?);
            if matrix.iter().any(|row| row.len() != ring.arity()) {
                let message = format!("this has {} columns, and the ring {} variables", matrix[0].len(), ring.arity());
                return Err(call.fault(0, message, "declare a variable for each column"));
            }
            Ok(toric::toric_ideal(ring, &matrix, call.cx)?.into())
        },
        ..UNARY
    },
    Builtin {
        usage: "intprog(COSTS, INTEGERS, SUMS)",
        arity: 3..=3,
        page: Page {
            meaning: "For c, A and b: the list u of natural numbers with A*u = b that has the least cost c·u.",
            details: "Otherwise it gives the text `no solutions` or `unbounded below`. For an inequality, add a column for its \
                slack; for a maximum, negate the costs. It needs no ring, and `trace` shows the way to the optimum.",
            example: "intprog([1, 1, 1, 1], [[1, 5, 10, 25]], [117])",
        },
        run: intprog,
        ..UNARY
    },
];

fn integers(call: &Call, k: usize, entries: &[Value]) -> Result<Vec<Int>> {
    entries.iter().map(|entry| Ok(integer::from_big(&call.placed(k, entry.to_integer("each entry"))?))).collect()
}

/// Rows are read as they are written, since in GF(p) a matrix would reduce its entries.
fn integer_rows(call: &Call, k: usize) -> Result<Vec<Vec<Int>>> {
    let matrix = call.matrix(k)?;
    match call.values[k].as_list().and_then(|rows| rows.iter().map(Value::as_list).collect::<Option<Vec<_>>>()) {
        Some(rows) => rows.into_iter().map(|row| integers(call, k, row)).collect(),
        None if call.ring().is_ok_and(|ring| !ring.field().characteristic().is_zero()) => Err(call.fault(
            k,
            "the entries of a matrix are residues here, and not integers",
            "give the list of its rows",
        )),
        None => matrix.rows().map(|row| integers(call, k, row)).collect(),
    }
}

fn intprog(call: &mut Call) -> Result<Value> {
    let costs = call.list(0, "a list of costs")?.iter().map(Value::as_rational).collect::<Option<Vec<_>>>();
    let costs =
        costs.ok_or_else(|| call.fault(0, "each cost must be a rational number", "for example `[1, 2, 0.5]`"))?;
    let whole = clear_denominators(costs.iter()).0;
    let short = |c: &Int| i64::try_from(c).ok().filter(|c| c.unsigned_abs() >> 62 == 0);
    let whole = whole.iter().map(short).collect::<Option<Vec<_>>>();
    let whole = whole.ok_or_else(|| call.fault(0, "as integers, these costs pass the limit of 2^62", "round them"))?;
    let (matrix, sums) = (integer_rows(call, 1)?, integers(call, 2, call.list(2, "a list of integers")?)?);
    if !(1..=MAX_VARIABLES).contains(&whole.len()) {
        return Err(call.fault(0, format!("a program has from 1 to {MAX_VARIABLES} unknowns"), "give a cost for each"));
    } else if let Some(row) = matrix.iter().find(|row| row.len() != whole.len()) {
        let message = format!("there are {} costs, and {} columns", whole.len(), row.len());
        return Err(call.fault(0, message, "give a cost for each column; that of a slack is 0"));
    } else if sums.len() != matrix.len() {
        let message = format!("there are {} sums, and {} rows", sums.len(), matrix.len());
        return Err(call.fault(2, message, "give a sum for each row"));
    }
    let cx = call.cx;
    let solve = |observer: toric::Observer| toric::optimum(&whole, &matrix, &sums, observer, cx);
    let optimum = if call.evaluator.wants_steps() {
        let ring =
            Ring::new(Arc::new(Rationals), (1..=whole.len()).map(|k| format!("x{k}")).collect(), Order::DegRevLex);
        call.evaluator.narrate(&ring, |stage: &mut Stage| narration::program::optimum(&costs, &solve, stage))?
    } else {
        solve(&mut Unobserved)?
    };
    Ok(match optimum {
        Optimum::At(point) => Value::list(point.iter().map(|e| Value::count(integer::to_big(e)))),
        Optimum::Infeasible => Text("no solutions".into()).into(),
        Optimum::Unbounded => Text("unbounded below".into()).into(),
    })
}
