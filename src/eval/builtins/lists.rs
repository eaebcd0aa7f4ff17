//! Lists, ideals as lists of generators, strings, and output.

use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};

use crate::value::Value;

use crate::algebra::arrange::Arrange;
use crate::algebra::poly::{Poly, Term};
use crate::eval::call::Call;
use crate::eval::comparison::by_size;
use crate::event::Event;
use crate::syntax::ast::Sign;
use crate::syntax::ast::{Mode, Statement, StatementKind};
use crate::syntax::{self, Diagnostic, Result, Source};
use crate::value::list::List;
use crate::value::nothing::Nothing;
use crate::value::number::Number;
use crate::value::text::Text;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "ideal(f, g, ...)",
        arity: 0..=usize::MAX,
        readings: &[Reading::Equation],
        page: Page {
            meaning: "The ideal that some polynomials, or a list of them, generate; also written `<f, g>`.",
            details: "It holds every sum of polynomial multiples of the generators: all consequences of the equations \
                f = 0, g = 0. An equation `LEFT = RIGHT` stands for `LEFT - RIGHT`. `f in I` tests membership, `I <= J` \
                containment and `I == J` equality, and ideals have `+`, `*` and `^`.",
            example: "ring Q[x,y]\nI = ideal(x + y = 3, x - y = 1)\nI == <x - 2, y - 1>\nxy - 2 in I",
        },
        run: |call| call.evaluator.generated(&call.values),
        ..UNARY
    },
    Builtin {
        usage: "gens(I)",
        page: Page {
            meaning: "The generators of an ideal or a module, as a list.",
            details: "They are the ones that the ideal was given. One ideal has many lists of generators, but in each \
                order only one reduced basis, `gb(I)`.",
            example: "ring Q[x,y]\ngens(<x, y>^2)",
        },
        run: |call| {
            let space = call.space()?;
            let generators = call.members(0, &space)?.into_iter().map(Value::member);
            Ok(Value::list(generators.map(|generator| generator.made_from(&call.values))))
        },
        ..UNARY
    },
    Builtin {
        usage: "len(LIST)",
        page: Page {
            meaning: "The number of elements of a list, of generators of an ideal, or of points among solutions.",
            details: "Elements are numbered from 1, so the last of `F` is `F[len(F)]`.",
            example: "ring Q[x,y]\nlen(terms((x + y + 1)^3))",
        },
        run: |call| {
            let generators = call.values[0].as_span().map(|ideal| ideal.generators().len().into());
            let count = generators.or_else(|| call.values[0].elements().map(|elements| elements.count));
            count.map(Value::count).ok_or_else(|| call.mismatch(0, "a list"))
        },
        ..UNARY
    },
    Builtin {
        usage: "sum(LIST)",
        page: Page {
            meaning: "The sum of a list's elements.",
            details: "They may be numbers, polynomials, ideals or lists. The empty sum is 0.",
            example: "ring Q[x]\nsum([i*x^i for i in 1..3])",
        },
        run: |call| {
            call.evaluator.add_all(call.list(0, "a list")?.iter().map(|item| (Sign::Plus, item.clone())).collect())
        },
        ..UNARY
    },
    Builtin {
        usage: "product(LIST)",
        page: Page {
            meaning: "The product of a list's elements.",
            details: "They may be numbers, polynomials or ideals. The empty product is 1.",
            example: "ring Q[x]\nproduct([x - i for i in 1..3])",
        },
        run: |call| {
            call.list(0, "a list")?
                .iter()
                .try_fold(Value::count(1), |product, item| call.evaluator.multiply(&product, item))
        },
        ..UNARY
    },
    Builtin {
        usage: "max(LIST, ...)",
        arity: 1..=usize::MAX,
        page: Page {
            meaning: "The last of a list, or of several arguments, in the order of `sort`.",
            details: "",
            example: "max([3, 1/2, sqrt(10)])",
        },
        run: |call| extreme(call, Ordering::Greater),
        ..UNARY
    },
    Builtin {
        usage: "min(LIST, ...)",
        arity: 1..=usize::MAX,
        page: Page {
            meaning: "The first of a list, or of several arguments, in the order of `sort`.",
            details: "",
            example: "min(4, 2)",
        },
        run: |call| extreme(call, Ordering::Less),
        ..UNARY
    },
    Builtin {
        usage: "sort(LIST)",
        page: Page {
            meaning: "The elements in ascending order.",
            details: "Numbers go by size, polynomials by their terms in the ring's order, and strings by their characters. Lists go \
                by the first elements that differ.",
            example: "ring Q[x,y]\nsort([x^2, 3, y, x*y])",
        },
        run: |call| {
            let mut items = elements(call, 0)?;
            let mut failure = None;
            items
                .arrange_by(|a, b| order(a, b, call).map_err(|error| failure = Some(error)).unwrap_or(Ordering::Equal));
            failure.map_or_else(|| Ok(Value::list(items)), Err)
        },
        ..UNARY
    },
    Builtin {
        usage: "reverse(LIST)",
        page: Page { meaning: "The elements from the last to the first.", details: "", example: "reverse(1..4)" },
        run: |call| Ok(Value::list(elements(call, 0)?.into_iter().rev())),
        ..UNARY
    },
    Builtin {
        usage: "unique(LIST)",
        page: Page {
            meaning: "The elements without those that equal an earlier one.",
            details: "",
            example: "unique([3, 1, 3, 2, 1])",
        },
        run: unique,
        ..UNARY
    },
    Builtin {
        usage: "zip(F, G, ...)",
        arity: 2..=usize::MAX,
        page: Page {
            meaning: "Lists of equal length, as the list of their first elements, their second, and so on.",
            details: "",
            example: "zip([1, 2], [3, 4])",
        },
        run: |call| {
            let lists: Vec<_> = (0..call.values.len()).map(|k| elements(call, k)).try_collect()?;
            if let Some(k) = lists.iter().position(|list| list.len() != lists[0].len()) {
                let message =
                    format!("this list has {} elements, and the first has {}", lists[k].len(), lists[0].len());
                return Err(call.fault(k, message, "take a part of the longer, as in `L[1..2]`"));
            }
            let rows = (0..lists[0].len()).map(|place| Value::list(lists.iter().map(|list| list[place].clone())));
            List::checked(rows.collect(), false, call.cx)
        },
        ..UNARY
    },
    Builtin {
        usage: "any(TRUTHS)",
        page: Page {
            meaning: "Whether some element of a list is true.",
            details: "",
            example: "any([k^2 == 49 for k in 1..9])",
        },
        run: |call| Ok(truths(call)?.contains(&true).into()),
        ..UNARY
    },
    Builtin {
        usage: "all(TRUTHS)",
        page: Page {
            meaning: "Whether every element of a list is true.",
            details: "",
            example: "all([k^2 < 49 for k in 1..9])",
        },
        run: |call| Ok((!truths(call)?.contains(&false)).into()),
        ..UNARY
    },
    Builtin {
        usage: "random(LIST)",
        page: Page {
            meaning: "An element of a list, chosen at random.",
            details: "`--seed` makes the choice repeatable.",
            example: "random(1..6) <= 6",
        },
        run: |call| {
            let mut rng = fastrand::Rng::with_seed(call.evaluator.draw_seed());
            rng.choice(elements(call, 0)?).ok_or_else(|| call.fault(0, "this list is empty", "give it an element"))
        },
        ..UNARY
    },
    Builtin {
        usage: "text(value)",
        page: Page {
            meaning: "A value as it prints, as a string.",
            details: "`+` joins strings.",
            example: "\"half is \" + text(1/2)",
        },
        run: |call| Ok(call.values[0].get::<Text>().cloned().unwrap_or_else(|| Text(call.values[0].plain())).into()),
        ..UNARY
    },
    Builtin {
        usage: "parse(TEXT)",
        page: Page {
            meaning: "The value of the one expression that a string holds.",
            details: "It sees the ring and the names, but can bind none, prints nothing, and touches no file.",
            example: "ring Q[x]\nparse(\"(x + 1)^2\")",
        },
        run: parse,
        ..UNARY
    },
    Builtin {
        usage: "print(value, ...)",
        arity: 0..=usize::MAX,
        page: Page {
            meaning: "Writes its arguments on one line.",
            details: "Strings appear without their quotes. Nothing is shortened, even in a terminal.",
            example: "ring Q[x]\nprint(\"the square is\", (x + 1)^2)",
        },
        run: |call| call.evaluator.emit(Event::Print(&call.values)).map(|()| Nothing.into()),
        ..UNARY
    },
    Builtin {
        usage: "read(TEXT)",
        options: Options::Named(&[
            ("separator", Reading::Value),
            ("decimal", Reading::Value),
            ("header", Reading::Value),
        ]),
        page: Page {
            meaning: "The rows below the header of a table in a file, such as `read(\"data.csv\")`.",
            details: "`row[\"name\"]` or `row[2]` is a cell: an exact number if it is a numeral, and else text. Where a file is \
                ambiguous, `separator: \";\"`, `decimal: \",\"` or `header: false` settles it. `save` writes a table.",
            example: "",
        },
        run: super::tables::read,
        ..UNARY
    },
    Builtin {
        usage: "row(LIST, LIST)",
        arity: 2..=2,
        page: Page {
            meaning: "A row of a table, from the names of its columns and its cells.",
            details: "It is the list of its cells. `save` writes the names as the header.",
            example: "r = row([\"name\", \"mark\"], [\"A\", 7])\nr[\"mark\"]",
        },
        run: super::tables::row,
        ..UNARY
    },
];

/// Of whatever `for` can go through.
fn elements(call: &Call, k: usize) -> Result<Vec<Value>> {
    let elements =
        call.values[k].elements().filter(|elements| elements.are_all).ok_or_else(|| call.mismatch(k, "a list"))?;
    Ok((0..).map_while(elements.get).collect())
}

fn truths(call: &Call) -> Result<Vec<bool>> {
    call.placed(0, call.list(0, "a list of truth values")?.iter().map(Value::to_truth).collect())
}

fn order(a: &Value, b: &Value, call: &Call) -> Result<Ordering> {
    call.cx.check()?;
    if let Some((a, b)) = a.as_list().zip(b.as_list()) {
        let first = a.iter().zip(b).map(|(a, b)| order(a, b, call)).find(|own| !matches!(own, Ok(Ordering::Equal)));
        return first.unwrap_or(Ok(a.len().cmp(&b.len())));
    } else if let Some((Text(a), Text(b))) = a.get().zip(b.get()) {
        return Ok(a.cmp(b));
    }
    let is_no_number =
        |value: &Value| value.get::<Poly>().is_some_and(|f| f.degree() > 0 || !f.field().characteristic().is_zero());
    if !is_no_number(a) && !is_no_number(b) {
        return by_size(a, b, call.cx);
    }
    let (f, g) = (call.evaluator.poly(a)?, call.evaluator.poly(b)?);
    let shown = |term: &Term| f.field().representative(&term.coefficient);
    let by_term =
        |(s, t): (&Term, &Term)| f.ring().compare(&s.monomial, &t.monomial).then_with(|| shown(s).rank(&shown(t)));
    Ok(f.terms()
        .iter()
        .zip(g.terms())
        .map(by_term)
        .find(|own| own.is_ne())
        .unwrap_or(f.term_count().cmp(&g.term_count())))
}

fn extreme(call: &mut Call, wanted: Ordering) -> Result<Value> {
    let mut items = if call.values.len() == 1 { elements(call, 0)? } else { call.values.clone() }.into_iter();
    let first = items.next().ok_or_else(|| call.fault(0, "this list is empty", "give it an element"))?;
    items.try_fold(first, |best, item| Ok(if order(&item, &best, call)? == wanted { item } else { best }))
}

fn unique(call: &mut Call) -> Result<Value> {
    // Rationals, polynomials over Q and strings are equal only if they print alike, so few need be compared.
    fn key(value: &Value) -> Option<String> {
        match value.as_list() {
            Some(items) => Some(items.iter().map(key).collect::<Option<Vec<_>>>()?.join(",")),
            None => (value.is::<Number>()
                || value.is::<Text>()
                || value.get::<Poly>().is_some_and(|f| f.field().clears_to_integers()))
            .then(|| value.plain()),
        }
    }
    let items = elements(call, 0)?;
    let keys = items.iter().map(key).collect::<Option<Vec<_>>>().unwrap_or_else(|| vec![String::new(); items.len()]);
    let mut seen: FxHashMap<String, Vec<Value>> = FxHashMap::default();
    let mut kept = Vec::new();
    for (item, key) in items.into_iter().zip(keys) {
        let alike = seen.entry(key).or_default();
        if !alike
            .iter()
            .map(|earlier| earlier.is_equal_to(&item, call.cx))
            .process_results(|mut all| all.any(|is| is))?
        {
            alike.push(item.clone());
            kept.push(item);
        }
    }
    Ok(Value::list(kept))
}

fn parse(call: &mut Call) -> Result<Value> {
    let text = match call.values[0].get() {
        Some(Text(text)) => text,
        None if call.values[0].is::<Number>() => return Ok(call.values[0].clone()),
        None => return Err(call.mismatch(0, "a string")),
    };
    let here = |error: Diagnostic| error.within(&call.exprs[0].span, "in this text");
    let statements = syntax::parse(&Source::new("text", text)).map_err(here)?;
    let [Statement { kind: StatementKind::Evaluate { mode: Mode::Plain, target: None, value }, .. }] = &statements[..]
    else {
        return Err(call.fault(0, "this text is not one expression", "it can hold no binding and no other statement"));
    };
    let span = call.exprs[0].span.clone();
    call.evaluator.quietly(value).map_err(|error| error.within(&span, "in this text"))
}
