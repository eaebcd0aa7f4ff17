//! The functions around the basis, on random polynomials over Q of any degree, for gbsh and Singular.

use crate::jobs::Job;
use anyhow::{Context, Result};
use itertools::Itertools;

/// Each has its name, its number of variables, and the question in both languages. `#a` is a polynomial of the degree that
/// is asked for, `#h` a form of that degree, `#l` a linear polynomial, and `#A3` three of the first, and so on.
const KINDS: &[(&str, usize, &str, &str)] = &[
    ("intersect", 4, "len(gb(intersect(<#A2>, <#A2>)))", "size(std(intersect(ideal(#A2), ideal(#A2))))"),
    (
        "quotient",
        4,
        "len(gb(quotient(<#a*#l, #a*#l, #a>, <#L2>)))",
        "size(std(quotient(ideal(#a*#l, #a*#l, #a), ideal(#L2))))",
    ),
    ("eliminate", 4, "deg(eliminate(<#A3>, [x, y]))", "mult(std(eliminate(ideal(#A3), x*y)))"),
    ("syzygies", 4, "len(mingens(syz([#H6])))", "ncols(minbase(syz(ideal(#H6))))"),
    ("mingens", 4, "len(mingens(<#H5>^3))", "size(minbase(ideal(#H5)^3))"),
    ("resolution", 5, "len(resolution(<#H6>))", "size(mres(ideal(#H6), 0))"),
    ("resultant", 3, "len(terms(resultant(#a*#a, #a*#a, x)))", "size(resultant(#a*#a, #a*#a, x))"),
    (
        "determinant",
        4,
        "len(terms(det([[#A4], [#A4], [#A4], [#A4]])))",
        "matrix m[4][4] = #A4, #A4, #A4, #A4; size(det(m))",
    ),
    (
        "radical",
        3,
        "deg(radical(<#a^2*#l, #a*#l^2>))",
        "LIB \"primdec.lib\"; mult(std(radical(ideal(#a^2*#l, #a*#l^2))))",
    ),
    ("primary", 3, "len(primary(<#a*#l^2, #a*#l>))", "LIB \"primdec.lib\"; size(primdecGTZ(ideal(#a*#l^2, #a*#l)))"),
    ("reduce", 3, "len(terms(reduce(#a^9, <#A2>)))", "size(reduce(#a^9, std(ideal(#A2))))"),
    ("substitute", 3, "len(terms(subs(#a^4, x: #a)))", "size(subst(#a^4, x, #a))"),
    (
        "cone",
        3,
        "deg(tangentcone(<x*#a + y^2, y*#a + z^3>))",
        "LIB \"sing.lib\"; mult(std(tangentcone(ideal(x*#a + y^2, y*#a + z^3))))",
    ),
    ("module", 3, "dim(module([[#A3], [#A3], [#A3], [#A3]]))", "dim(std(module([#A3], [#A3], [#A3], [#A3])))"),
    ("minors", 6, "dim(minors([[#H5], [#H5], [#H5]], 3))", "matrix m[3][5] = #H5, #H5, #H5; dim(std(minor(m, 3)))"),
];

pub fn job(kind: &str, degree: usize) -> Result<Job> {
    let &(_, count, own, peer) = KINDS.iter().find(|(name, ..)| *name == kind).context("there is no such job")?;
    let variables = &["x", "y", "z", "u", "v", "w"][..count];
    let [own, peer] = [own, peer].map(|question| filled(question, variables, degree));
    let variables = variables.join(",");
    Ok(Job::new(
        format!("ring Q[{variables}]; {own}"),
        format!("option(redSB); ring r = 0, ({variables}), dp; {peer}; quit;"),
    ))
}

/// With the same polynomials each time.
fn filled(question: &str, variables: &[&str], degree: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut polynomial = |kind: u8| {
        let highest = if kind == b'l' { 1 } else { degree };
        let term = |place: usize| {
            let own = if place == 0 || kind == b'h' { highest } else { rng.usize(..=highest) };
            let factors = (0..own).map(|_| format!("*{}", variables[rng.usize(..variables.len())])).join("");
            format!("{}{}{factors}", if rng.bool() { " + " } else { " - " }, rng.u8(1..10))
        };
        format!("(0{})", (0..2 * degree + 2).map(term).join(""))
    };
    let mut pieces = question.split('#');
    let start = pieces.next().unwrap_or_default().to_string();
    pieces.fold(start, |text, piece| match piece.as_bytes() {
        [kind @ b'A'..=b'Z', count, ..] => {
            text + &(b'0'..*count).map(|_| polynomial(kind.to_ascii_lowercase())).join(", ") + &piece[2..]
        }
        bytes => text + &polynomial(bytes[0]) + &piece[1..],
    })
}
