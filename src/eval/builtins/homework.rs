//! Setting homework, and marking it.

use crate::algebra::ideal::mark;
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::eval::exercises::{self, Topic};
use crate::eval::spelling::ring_with_variables;
use crate::syntax::Result;
use crate::syntax::tokens::words;
use crate::value::nothing::Nothing;
use crate::value::verdict::Verdict;
use crate::value::{Recipe, Value};
use num_traits::ToPrimitive;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "exercise(KIND, seed: 7)",
        readings: &[Reading::Word(&Topic::NAMES)],
        options: Options::Named(&[("seed", Reading::Value)]),
        page: Page {
            meaning: "A problem in the current ring that is fit for work by hand.",
            details: "For `divide` it is `[f, [g1, g2]]`. For `buchberger`, `eliminate` and `solve` it is a list; the variable \
                to eliminate is the first. A seed gives the same problem on every machine. Without one, each call gives \
                another, and `--seed` fixes them all.",
            example: "ring Q[x,y] deglex\nF = exercise(buchberger, seed: 7); F\ngb(F)",
        },
        run: exercise,
        ..UNARY
    },
    Builtin {
        usage: "check(G, F)",
        arity: 2..=2,
        page: Page {
            meaning: "Marks G as the reduced Gröbner basis of the ideal of F.",
            details: "It says the first thing that is wrong, with a witness: `not in the ideal`, `a smaller ideal`, `not a \
                Gröbner basis`, or `a Gröbner basis, but not reduced`. Otherwise it says `the reduced basis`. The list may be \
                in any order. The verdict equals those words as a string, and as a condition is true only for the last.",
            example: "ring Q[x,y] lex\nF = [xy - 1, y^2 - 1]\ncheck(F, F)\ncheck([y^2 - 1, x - y], F)",
        },
        run: check,
        ..UNARY
    },
    Builtin {
        usage: "question(ANSWER)",
        readings: &[Reading::Lazy(&[])],
        page: Page {
            meaning: "On a sheet of homework, asks the student for this value. Elsewhere it gives the value.",
            details: "A basis from `gb`, and the points of `solve`, may be given in any order. Where several answers are right, \
                write a condition on the name `answer`. The page's Link makes a sheet of a script with questions, and \
                `gbsh SHEET --mark FOLDER` marks what is handed in.",
            example: "ring Q[x,y] lex; f = x^2y; G = [xy - 1]\nquestion(reduce(f, G))\nquestion(answer in ideal(G) and answer != 0)",
        },
        run: question,
        ..UNARY
    },
];

fn question(call: &mut Call) -> Result<Value> {
    let is_condition = words(call.exprs[0].span.text()).any(|word| word.text == "answer");
    if is_condition { Ok(Nothing.into()) } else { call.evaluator.eval(call.exprs[0]) }
}

fn check(call: &mut Call) -> Result<Value> {
    let list = call.polys(0)?;
    let ideal = call.ideal(1)?;
    call.evaluator.assume_leading_terms(&list);
    let recipe = Recipe { arguments: call.values.clone(), ..call.recipe(ideal.ring(), "") };
    Ok(Verdict { mark: mark(&list, &ideal, call.cx)?, list, recipe }.into())
}

fn exercise(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let topic = Topic::ALL[Topic::NAMES.iter().position(|name| *name == call.word(0)).unwrap_or(0)];
    if topic == Topic::Eliminate && ring.arity() < 2 {
        let help = format!("add one: `{}`", ring_with_variables(ring, &ring.fresh_names("y", 1)[0]));
        return Err(call.fault(0, "to eliminate a variable, the ring needs a second one", help));
    }
    let seed = match call.option("seed") {
        None => call.evaluator.draw_seed(),
        Some(given) => given
            .value
            .as_rational()
            .and_then(|n| n.to_integer()?.to_u64())
            .ok_or_else(|| given.fault("a seed is a whole number from 0 to 2^64 - 1", "for example `seed: 7`"))?,
    };
    let polys = exercises::exercise(topic, ring, seed, call.cx)?
        .ok_or_else(|| call.fault(0, "no exercise of this kind was found in this ring", "try `ring Q[x,y] deglex`"))?;
    Ok(match (topic, &polys[..]) {
        (Topic::Divide, [f, divisors @ ..]) => Value::list([f.clone().into(), Value::list(divisors.to_vec())]),
        _ => Value::list(polys),
    })
}
