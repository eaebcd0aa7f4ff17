//! `ring r = COEFFICIENTS, VARIABLES, ORDER`, in Singular.

use super::Recognized;
use super::parts::{self, Declaration, Lack, groups, inside, integers, items};
use super::ranking::Ranking;
use crate::algebra::poly::Order;
use itertools::Itertools;
use regex_lite::Regex;

pub fn ring(text: &str, later: &str) -> Recognized {
    let [rest] = groups(r"^ring\w+=(.+)$", text)?;
    let [coefficients, variables, blocks] = items(&rest)[..] else { return None };
    let declaration = || {
        let names =
            items(inside(variables)).into_iter().map(|name| match groups(r"^(\w+)\((\d+)(?:\.\.(\d+))?\)$", name) {
                Some([stem, k, last]) if last.is_empty() => stem + &k,
                Some([stem, first, last]) => format!("{stem}{first}..{stem}{last}"),
                None => name.into(),
            });
        let names = names.collect_vec().join(",");
        let (variables, count) = parts::variables(&names)?;
        Ok(Declaration::new(field(coefficients, &names, later)?, variables, Some(order(blocks, count)?)))
    };
    (!coefficients.contains('[')).then(|| ("Singular", declaration()))
}

fn field(text: &str, variables: &str, later: &str) -> Result<String, Lack> {
    let (prime, parameters) = match &items(inside(text))[..] {
        ["real" | "complex", ..] => return Err(Lack::FloatingPoint),
        ["integer" | "ZZ"] => return Ok("Z".into()),
        ["integer" | "ZZ", n] => return parts::residues(n),
        ["integer" | "ZZ", base, exponent] => return parts::residues(&format!("{base}^{exponent}")),
        ["0", rest @ ..] => ("Q".into(), rest.join(",")),
        // With a power of a prime, the name is that of a generator, and any other number is replaced by a prime.
        [p, rest @ ..] => {
            let prime =
                parts::residues(p).ok().filter(|field| field.starts_with("GF")).ok_or_else(|| Lack::unknown(text));
            (parts::field(p).unwrap_or(prime)?, rest.join(","))
        }
        [] => return Err(Lack::unknown(text)),
    };
    if parameters.is_empty() {
        return Ok(prime);
    }
    parts::variables(&format!("{parameters},{variables}"))?;
    let statements = later.split(';').map(|statement| statement.lines().map(uncommented).collect::<String>());
    let own = statements.take_while(|statement| !statement.trim_start().starts_with("ring "));
    match own.filter_map(|statement| groups(r"^minpoly=(.*)$", &statement.split_whitespace().join(""))).next() {
        Some([minpoly]) => Ok(format!("{prime}({parameters}: {})", polynomial(&minpoly, &parameters)?)),
        // Here that name is always the root of -1.
        None if parameters.split(',').contains("i") => Err(Lack::unknown("that makes i a parameter")),
        None => Ok(format!("{prime}({parameters})")),
    }
}

fn uncommented(line: &str) -> &str {
    line.split("//").next().unwrap_or_default()
}

/// In one name. Singular may write `a2` for its square.
fn polynomial(text: &str, name: &str) -> Result<String, Lack> {
    let is_arithmetic = text.replace(name, "").chars().all(|c| c.is_ascii_digit() || "+-*/^()".contains(c));
    let short = Regex::new(&format!(r"({name})(\d)")).ok().filter(|_| is_arithmetic && !name.contains([',', '.']));
    Ok(short.ok_or_else(|| Lack::unknown(text))?.replace_all(text, "$1^$2").into())
}

fn order(text: &str, count: usize) -> Result<Order, Lack> {
    // These two rank the positions of a vector.
    let blocks = items(inside(text)).into_iter().filter(|block| !matches!(*block, "c" | "C")).collect_vec();
    let mut ranking = Ranking::new(count);
    for (place, block) in (1..).zip(&blocks) {
        let [name, numbers] = groups(r"^(\w+)(\(.*\))?$", block).ok_or_else(|| Lack::unknown(block))?;
        let numbers = integers(&numbers)?;
        let size = match numbers[..] {
            [] if place == blocks.len() => ranking.left,
            [size] => size.try_into().unwrap_or(0),
            _ => 0,
        };
        match &name[..] {
            "lp" => ranking.block(Order::Lex, size),
            "Dp" => ranking.block(Order::DegLex, size),
            "dp" => ranking.block(Order::DegRevLex, size),
            "rp" | "ip" => ranking.inverse_lex(size),
            "wp" => ranking.weighted_revlex(numbers),
            "Wp" => ranking.weighted_lex(numbers),
            "a" => ranking.weights(numbers),
            "M" => ranking.matrix(&numbers),
            "ls" => ranking.block(Order::NegLex, size),
            "Ds" => ranking.block(Order::NegDegLex, size),
            "ds" => ranking.block(Order::NegDegRevLex, size),
            "rs" | "is" | "ws" | "Ws" => Err(Lack::LocalOrder),
            _ => Err(Lack::unknown(block)),
        }?;
    }
    ranking.order()
}
