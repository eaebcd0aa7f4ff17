//! Tables and pictures.

use super::{Builtin, Call, Page, Result, Setting, UNARY, Value};
use crate::algebra::Error;
use crate::algebra::textbook::{self, Algorithm, Pair, Selection, Tally, Unobserved};
use crate::eval::{Form, Output, Staircase, Table};
use crate::notation::foreign::System;
use crate::notation::{Line, Notation, say};
use crate::syntax::Diagnostic;
use itertools::{Itertools, iproduct};
use num_traits::ToPrimitive;
use std::time::{Duration, Instant};

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "spolys(G)",
        page: Page {
            meaning: "A table of every pair, with its S-polynomial and that one's remainder.",
            details: "This is Buchberger's criterion at a glance: G is a Gröbner basis exactly when the last column is zero.",
            example: "ring Q[x,y,z] lex\nspolys([xy - 1, yz - 1, x - z])",
        },
        run: spolys,
        ..UNARY
    },
    Builtin {
        usage: "compare(I, budget: 0.5)",
        options: &[Setting { name: "budget", words: &[] }],
        page: Page {
            meaning: "A table of what each algorithm and selection costs on an ideal.",
            details: "It counts the pairs treated and skipped, the remainders that were zero, the size of the basis, the \
                digits of its largest coefficient and the time. A run that takes more than `budget` seconds is stopped \
                and marked.",
            example: "ring Q[x,y,z]\nT = compare(cyclic(3))",
        },
        run: compare,
        ..UNARY
    },
    Builtin {
        usage: "staircase(I)",
        page: Page {
            meaning: "A picture of the leading monomials of an ideal in two variables.",
            details: "The monomial x^a*y^b is the point (a, b). Each leading monomial of the basis is the corner of a cone \
                of multiples; the standard monomials, which remainders are made of, lie under the stairs.",
            example: "ring Q[x,y] deglex\nstaircase(<x^3 - y, xy^2 - 1>)",
        },
        run: staircase,
        ..UNARY
    },
    Builtin {
        usage: "latex(value)",
        page: Page {
            meaning: "A value as LaTeX, for math mode.",
            details: "Trailing digits of names become subscripts. `--format latex` typesets a whole script.",
            example: "ring Q[x1,x2]\nlatex(<x1^2/2 - x2>)",
        },
        run: |call| match &call.values[0] {
            value if ["table", "picture", "program", "nothing"].contains(&value.kind()) => Err(call.fault(
                0,
                "`latex` takes a formula, not a table or a picture",
                "`--format latex` typesets those too",
            )),
            value => Ok(Value::Text(value.write(Notation::Latex).into())),
        },
        ..UNARY
    },
    Builtin {
        usage: "export(I, singular)",
        arity: 2..=2,
        last_words: &System::NAMES,
        page: Page {
            meaning: "An ideal as input for `singular`, `macaulay2`, `sage`, `sympy` or `msolve`.",
            details: "The other system runs it as it is, with the same field and order, and prints the basis. A name that it \
                cannot take is replaced, and a field or an order that it lacks is refused.",
            example: "ring GF(7)[x,y] lex\nexport(<x^2 - y, xy - 1>, singular)",
        },
        run: export,
        ..UNARY
    },
];

fn export(call: &mut Call) -> Result<Value> {
    let (ideal, name) = (call.ideal(0)?, call.values[1].as_text().unwrap_or_default().to_string());
    let system = System::ALL[System::NAMES.iter().position(|known| *known == name).unwrap_or(0)];
    let program = system.program(ideal.ring(), ideal.generators(), call.cx)?;
    let program =
        program.map_err(|[what, help]| call.fault(1, format!("an export to {name} cannot express {what}"), help))?;
    let renamed = system.renamed(ideal.ring()).iter().map(|(old, new)| format!("{old} is {new}")).join(", ");
    if !renamed.is_empty() {
        call.evaluator.host.show(Output::Note(format!("for {name}, {renamed}")))?;
    }
    call.made(Form::Program(program), &format!(", {name}"))
}

fn spolys(call: &mut Call) -> Result<Value> {
    let basis = textbook::without_zeros(&call.polys(0)?);
    let (mut rows, mut failures) = (Vec::new(), 0);
    for [i, j] in (0..basis.len()).array_combinations() {
        call.cx.check()?;
        let pair = Pair::new(&basis, i, j);
        let s = textbook::s_polynomial(&basis, &pair, &mut Unobserved)?;
        let r = textbook::divide(&s, &basis, &mut Unobserved, call.cx)?.remainder;
        failures += usize::from(!r.is_zero());
        rows.push(vec![
            say!("$({},{})$", i + 1, j + 1),
            say!("{}", &s.ring().monomial(&pair.lcm)),
            say!("{}", &s),
            say!("{}", &r),
        ]);
    }
    let caption = match failures {
        0 => say!("Every remainder is zero: this is a Gröbner basis."),
        _ => say!("Non-zero remainders: {} of {}. This is not a Gröbner basis.", failures, rows.len()),
    };
    call.made(Form::Table(Table { headers: vec!["pair", "lcm", "S-polynomial", "remainder"], rows, caption }), "")
}

fn budget(call: &mut Call) -> Result<f64> {
    let Some(expr) = call.option("budget") else { return Ok(0.5) };
    let seconds = call.evaluator.eval(expr)?.as_rational().and_then(|n| n.rational().to_f64());
    seconds.filter(|seconds| *seconds > 0.0 && *seconds <= 1e6).ok_or_else(|| {
        Diagnostic::new("a budget is a positive number of seconds, at most a million")
            .help("for example `budget: 2`")
            .at(expr.span)
    })
}

fn compare(call: &mut Call) -> Result<Value> {
    let (generators, seconds) = (call.polys(0)?, budget(call)?);
    let (mut rows, mut any_stopped) = (Vec::new(), false);
    for (algorithm, name) in iproduct!(Algorithm::ALL, Selection::NAMES) {
        let selection = Selection::named(name, call.cx.rng()).unwrap_or(Selection::First);
        let (mut tally, start) = (Tally::default(), Instant::now());
        let cx = call.cx.with_budget(Duration::from_secs_f64(seconds));
        let time = match textbook::buchberger(&generators, algorithm, selection, &mut tally, &cx) {
            Ok(_) => format!("{:.2} ms", start.elapsed().as_secs_f64() * 1000.0),
            Err(Error::OverBudget | Error::ExponentOverflow) => "stopped".into(),
            Err(error) => return Err(error.into()),
        };
        any_stopped |= time == "stopped";
        let digits = tally.largest.map_or(0, |c| c.height().to_string().len());
        let counts = [tally.treated, tally.skipped, tally.zero_remainders, tally.size, digits].map(|n| n.to_string());
        let cells =
            [algorithm.name(), name].into_iter().chain(counts.iter().map(String::as_str)).chain([time.as_str()]);
        rows.push(cells.map(|cell| say!("{}", cell)).collect());
    }
    let legend = say!(
        "Pairs treated and skipped; zero remainders; the largest basis, and the digits of its largest coefficient."
    );
    let stopped =
        say!(" A stopped run passed its budget of {} s, and shows its counts so far.", seconds.to_string().as_str());
    let headers = vec!["algorithm", "select", "treated", "skipped", "zeros", "basis", "digits", "time"];
    let caption = legend.then(if any_stopped { stopped } else { Line::default() });
    call.made(Form::Table(Table { headers, rows, caption }), &format!(", budget: {seconds}"))
}

fn staircase(call: &mut Call) -> Result<Value> {
    let (ideal, ring) = (call.ideal(0)?, call.ring()?);
    if ring.arity() != 2 {
        return Err(Diagnostic::new(format!(
            "a staircase is drawn in two variables, but the ring has {}",
            ring.arity()
        ))
        .help("`lt(I)` lists the corners of the staircase in any number of variables"));
    }
    call.made(Form::Staircase(Staircase::new(ring, ideal.basis(call.cx)?.polys())), "")
}
