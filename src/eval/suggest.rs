//! "Did you mean".

use crate::syntax::ast::Expr;
use crate::syntax::{Diagnostic, Result};
use itertools::Itertools;

/// The candidate that a slip of the fingers could have turned into `typed`.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = match typed.chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        6..=40 => 2,
        _ => return None,
    };
    let distance = |candidate: &str| strsim::osa_distance(&typed.to_lowercase(), &candidate.to_lowercase());
    let distances = candidates.into_iter().filter(|candidate| candidate.len() <= 100).map(|c| (distance(c), c));
    distances.filter(|(distance, _)| *distance <= allowed).min_by_key(|(distance, _)| *distance).map(|(_, c)| c)
}

/// The candidate that differs only in underscores, or in Cyrillic and Greek letters that look like Latin ones.
pub fn look_alike<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let latin = |c: char| "аеорсухοАВСЕНКМРТХΑΒΧ".chars().zip("aeopcyxoABCEHKMPTXABX".chars()).find(|pair| pair.0 == c);
    let shape =
        |name: &str| name.chars().filter(|&c| c != '_').map(|c| latin(c).map_or(c, |pair| pair.1)).collect_vec();
    candidates.into_iter().find(|&candidate| candidate != typed && shape(candidate) == shape(typed))
}

/// The cure for a word that is none of a few choices.
pub fn among(typed: &str, choices: &[&str]) -> String {
    match nearest(typed, choices.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("choose from {}", choices.iter().map(|choice| format!("`{choice}`")).join(", ")),
    }
}

/// Which of some bare words an expression is. `taker` names what wants it.
pub fn word(expr: &Expr, taker: &str, words: &[&'static str]) -> Result<&'static str> {
    let typed = expr.span.quote().trim_matches('"').to_lowercase();
    let error =
        || Diagnostic::new(format!("{taker} does not take `{typed}`")).help(among(&typed, words)).at(&expr.span);
    words.iter().copied().find(|word| *word == typed).ok_or_else(error)
}

/// Whether people know the name as a function or a constant, whether or not gbsh has it.
pub fn is_well_known(name: &str) -> bool {
    const NAMES: &str = "abs sgn sign sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp log ln lg \
        sqrt cbrt det tr rank max min floor ceil round mod re im Re Im arg conj pi Pi PI inf";
    NAMES.split(' ').any(|known| known == name)
}

/// Our name for a function that other systems, or the books, call `name`.
pub fn our_name(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().replace('_', "").as_str() {
        "groebner" | "grobner" | "gröbner" | "std" | "slimgb" | "gbasis" | "groebnerbasis" | "basis" | "stdfglm" => {
            "gb"
        }
        "nf" | "normalform" | "rem" | "remainder" | "mod" => "reduce",
        "div" | "division" | "quo" | "polynomialreduce" => "divide",
        "lead" | "leadterm" | "leadingterm" | "init" => "lt",
        "leadmonom" | "leadmonomial" | "leadingmonomial" => "lm",
        "leadcoef" | "leadcoefficient" | "leadingcoefficient" => "lc",
        "leadexp" | "multidegree" => "multideg",
        "s" | "spol" | "spair" | "spolynomial" => "spoly",
        "degree" | "totaldegree" | "vdim" => "deg",
        "size" | "length" => "len",
        "subst" | "sub" | "substitute" | "eval" | "evaluate" => "subs",
        "derivative" => "diff",
        "generators" => "gens",
        "coefficient" => "coeff",
        "prod" => "product",
        "isgroebner" => "isgb",
        "interred" => "reduced",
        "elim" | "elimination" | "eliminationideal" => "eliminate",
        "intersection" => "intersect",
        "sat" | "saturation" => "saturate",
        "colon" | "colonideal" => "quotient",
        "homog" | "homogenise" | "homogenization" => "homogenize",
        "dimension" => "dim",
        "kbase" | "normalbasis" => "standard",
        "hilb" | "hilbertseries" => "hilbert",
        "factorize" | "factorise" | "factorization" | "factorlist" => "factor",
        "res" => "resultant",
        "syzygy" | "syzygies" | "syzygymodule" => "syz",
        "variety" | "roots" | "solvepolysystem" | "nsolve" | "fsolve" | "solutions" => "solve",
        "realroots" => "realsolve",
        _ => return None,
    })
}
