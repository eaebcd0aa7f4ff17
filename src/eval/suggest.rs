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

/// The constant that people would see in a name, or the function where it `has_operand`, whether or not gbsh has it.
pub fn well_known(name: &str, has_operand: bool) -> Option<&'static str> {
    const FUNCTIONS: &str = "abs sgn sign sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp log ln \
        lg sqrt cbrt det tr rank max min floor ceil round mod arg conj re im Re Im";
    // As in `sinx` and `pir^2`.
    const PREFIXES: &str = "sin cos tan log sqrt pi Pi PI";
    let whole = FUNCTIONS.split(' ').find(|known| has_operand && *known == name);
    whole.or_else(|| PREFIXES.split(' ').find(|known| name.starts_with(known)))
}

/// Whether the name is near one of ours by chance: elsewhere it is a function that does something else.
pub fn is_another_function(name: &str) -> bool {
    const NAMES: &str = "cot csc sec sinh cosh tanh sign sgn set cbrt pdim codim ass \
        gcdex igcd xgcd cof subset minus erf chi rand range split spline dsolve rsolve plot3d \
        primitive isprimitive isreal integrate cycle eliminationideal hilbertsamuel radius";
    NAMES.split_whitespace().contains(&&name.to_lowercase().replace('_', "")[..])
}

/// What is said of another system's order that has no name here. Some are a slip of the fingers away from ours.
pub fn unnamed_order(name: &str) -> Option<&'static str> {
    match name.to_lowercase().as_str() {
        "ls" => Some("did you mean `neglex`?"),
        "ds" if name == "Ds" => Some("did you mean `negdeglex`?"),
        "ds" => Some("did you mean `negdegrevlex`?"),
        local if local.starts_with("neg") || ["ws", "rs", "revlex"].contains(&local) => {
            Some("that local order has no equivalent; those here are neglex, negdeglex and negdegrevlex")
        }
        "invlex" | "rp" | "ilex" => Some("that is lex with the variables declared the other way round"),
        "wp" | "wdeglex" | "wdegrevlex" | "grevlexw" | "lexdeg" => {
            Some("give that order by its rows of weights, as in `matrix([[1,2,3],[1,0,0],[0,1,0]])`")
        }
        _ => None,
    }
}

/// Our name for the term order that other systems, or the books, call `name`.
pub fn our_order(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        _ if name == "Dp" => "deglex",
        "lex" | "lp" | "plex" | "lexicographic" | "lexicographical" => "lex",
        "deglex" | "grlex" | "glex" | "degreelexicographic" => "deglex",
        "degrevlex" | "grevlex" | "dp" | "tdeg" | "drl" | "degreereverselexicographic" => "degrevlex",
        _ => return None,
    })
}

/// Our name for a function that other systems, or the books, call `name`.
pub fn our_name(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().replace('_', "").as_str() {
        // Maple's has a capital, and Macaulay2's has none.
        _ if name == "basis" => "standard",
        // Sage's takes the variables that go, and that of Maple and Magma those that stay.
        _ if name == "elimination_ideal" => "eliminate",
        "groebner" | "grobner" | "gröbner" | "std" | "slimgb" | "gbasis" | "groebnerbasis" | "basis" | "stdfglm" => {
            "gb"
        }
        "nf" | "normalform" | "rem" | "remainder" => "reduce",
        "quorem" | "quotientremainder" | "div" | "division" | "quo" | "polynomialreduce" => "divide",
        "lead" | "leadterm" | "leadingterm" | "init" => "lt",
        "leadmonom" | "leadmonomial" | "leadingmonomial" => "lm",
        "leadcoef" | "leadcoefficient" | "leadingcoefficient" => "lc",
        "leadexp" | "multidegree" => "multideg",
        "s" | "spol" | "spair" | "spolynomial" => "spoly",
        "degree" | "totaldegree" | "vdim" => "deg",
        "size" | "length" => "len",
        "replaceall" | "subst" | "sub" | "substitute" | "eval" | "evaluate" => "subs",
        "derivative" | "d" => "diff",
        "generators" => "gens",
        "coefficient" => "coeff",
        "prod" => "product",
        "isgroebner" => "isgb",
        "interred" => "reduced",
        "elim" | "elimination" => "eliminate",
        "intersection" => "intersect",
        "sat" | "saturation" => "saturate",
        "colon" | "colonideal" => "quotient",
        "homog" | "homogenise" | "homogenization" => "homogenize",
        "dimension" => "dim",
        "kbase" | "normalbasis" => "standard",
        "hilb" | "hilbertseries" => "hilbert",
        "factorize" | "factorise" | "factorization" | "factorlist" => "factor",
        "determinant" => "det",
        "inv" => "inverse",
        "minor" => "minors",
        "jacob" | "jacobianmatrix" => "jacobian",
        "disc" | "discrim" => "discriminant",
        "sylvestermatrix" => "sylvester",
        "coefficients" | "coefficientlist" | "allcoeffs" => "coeffs",
        "prem" | "pdiv" | "pseudoremainder" => "pseudodivide",
        "minimalpolynomial" => "minpoly",
        "hilbertfunction" => "hilbert",
        "hilbertpolynomial" | "hilbpoly" => "hilbertpoly",
        "minass" | "minassgtz" | "minassprimes" | "minimalprimes" | "minimalassociatedprimes" => "primes",
        "primdecgtz" | "primdecsy" | "primarydecomposition" => "primary",
        "syzygy" | "syzygies" | "syzygymodule" => "syz",
        "ker" | "nullspace" => "kernel",
        "image" | "submodule" => "module",
        "minbase" | "trim" | "minimalgenerators" => "mingens",
        "res" | "mres" | "fres" | "sres" | "minres" | "freeresolution" => "resolution",
        "minimalbetti" | "bettitable" | "bettinumbers" => "betti",
        "variety" | "roots" | "solvepolysystem" | "nsolve" | "fsolve" | "solutions" => "solve",
        "polynomialgcd" => "gcd",
        "polynomiallcm" => "lcm",
        "implicitplot" | "contourplot" | "plotimplicit" | "draw" => "plot",
        "realroots" => "realsolve",
        _ => return None,
    })
}
