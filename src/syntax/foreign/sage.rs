//! `PolynomialRing(…)`, in Sage and in Magma.

use super::Recognized;
use super::parts::{self, Declaration, Lack, groups, inside, integers, items};
use super::ranking::Ranking;
use crate::algebra::poly::Order;
use itertools::Itertools;

pub fn constructor(text: &str) -> Recognized {
    let [named, colon, arguments] = groups(r"^\w+(?:\.?<(.+)>)?(:?)=PolynomialRing\((.+)\)$", text)?;
    let arguments = items(&arguments);
    let (base, rest) = arguments.split_first()?;
    let (system, read) = if colon.is_empty() { ("Sage", sage as Reader) } else { ("Magma", magma as Reader) };
    let declaration = || {
        let field = parts::field(base).unwrap_or(Err(Lack::unknown(base)))?;
        let (variables, order) = read(&named, rest)?;
        Ok(Declaration::new(field, variables, Some(order)))
    };
    Some((system, declaration()))
}

/// From the names in angle brackets and the arguments after the field, to the variables and the order.
type Reader = fn(&str, &[&str]) -> Result<(String, Order), Lack>;

fn sage(named: &str, arguments: &[&str]) -> Result<(String, Order), Lack> {
    let (mut names, mut count, mut order) = (named.to_string(), None, "degrevlex");
    for argument in arguments {
        match argument.split_once('=').unwrap_or(("", argument)) {
            ("" | "n", n) if let Ok(n) = n.parse::<usize>() => count = Some(n),
            ("" | "name" | "names", listed) if names.is_empty() => names = inside(listed).replace(['\'', '"'], ""),
            ("order", given) => order = given,
            ("sparse" | "implementation", _) => {}
            _ => return Err(Lack::unknown(argument)),
        }
    }
    match count.filter(|&n| n > 1 && !names.contains(',')) {
        Some(n) if n == names.len() => names = names.chars().join(","),
        Some(n) => names = format!("{names}0..{names}{}", n - 1),
        None => {}
    }
    let (variables, count) = parts::variables(&names)?;
    let mut ranking = Ranking::new(count);
    for term in order.split('+') {
        let [call] = groups(r"^TermOrder\((.+)\)$", term).unwrap_or([term.into()]);
        let (spelled, given) = match items(&call)[..] {
            [spelled] => (spelled, ""),
            [spelled, given] => (spelled, given),
            _ => return Err(Lack::unknown(term)),
        };
        for block in items(inside(spelled)) {
            let [name, own] = groups(r"^(\w+)(\(.*\))?$", block).ok_or_else(|| Lack::unknown(block))?;
            let numbers = integers(&(own + given))?;
            let size = numbers.first().map_or(ranking.left, |&size| size.try_into().unwrap_or(0));
            match &name[..] {
                "lex" => ranking.block(Order::Lex, size),
                "deglex" => ranking.block(Order::DegLex, size),
                "degrevlex" => ranking.block(Order::DegRevLex, size),
                "invlex" => ranking.inverse_lex(size),
                "wdegrevlex" => ranking.weighted_revlex(numbers),
                "wdeglex" => ranking.weighted_lex(numbers),
                "neglex" => ranking.block(Order::NegLex, size),
                "negdeglex" => ranking.block(Order::NegDegLex, size),
                "negdegrevlex" => ranking.block(Order::NegDegRevLex, size),
                _ if name.starts_with("neg") => Err(Lack::LocalOrder),
                _ => Err(Lack::unknown(block)),
            }?;
        }
    }
    Ok((variables, ranking.order()?))
}

fn magma(named: &str, arguments: &[&str]) -> Result<(String, Order), Lack> {
    let (count, order) = arguments.split_first().unwrap_or((&"1", &[]));
    let n: usize = count.parse().map_err(|_| Lack::unknown(count))?;
    let stem = if named.is_empty() { Some(["x".into()]) } else { groups(r"^\[(\w+)\]$", named) };
    let (variables, count) = parts::variables(&stem.map_or(named.into(), |[x]| format!("{x}1..{x}{n}")))?;
    let mut ranking = Ranking::new(count);
    match order.iter().map(|argument| inside(argument)).collect_vec()[..] {
        [] | ["lex"] => ranking.block(Order::Lex, n),
        ["glex"] => ranking.block(Order::DegLex, n),
        ["grevlex"] => ranking.block(Order::DegRevLex, n),
        ["grevlexw", weights] => ranking.weighted_revlex(integers(weights)?),
        ["weight", entries] => ranking.matrix(&integers(entries)?),
        ["elim", _] if let Ok(k) = order[1].parse() => {
            ranking.block(Order::DegRevLex, k).and_then(|()| ranking.block(Order::DegRevLex, ranking.left))
        }
        _ => Err(Lack::unknown(&order.join(","))),
    }?;
    Ok((variables, ranking.order()?))
}
