//! The systems, as expanded text that every program reads.

use anyhow::{Context, Result, bail};
use itertools::Itertools;

pub struct System {
    pub variables: Vec<String>,
    /// With integer coefficients.
    pub equations: Vec<String>,
}

/// `name` is a family and a size, such as `cyclic-8`.
pub fn system(name: &str) -> Result<System> {
    let (family, n) = name.split_once('-').context("a system is named like cyclic-8")?;
    let n: usize = n.parse()?;
    let count = if family == "katsura" { n + 1 } else { n };
    let sum = |terms: &mut dyn Iterator<Item = String>| format!("({})", terms.chain(["0".into()]).join(" + "));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut equation = |k: usize| -> Result<String> {
        Ok(match family {
            "eco" if k == n => format!("{} + 1", sum(&mut (1..n).map(|i| format!("x{i}")))),
            "eco" => format!("(x{k} + {})*x{n} - {k}", sum(&mut (1..n - k).map(|i| format!("x{i}*x{}", i + k)))),
            "noon" => {
                format!("10*x{k}*{} - 11*x{k} + 10", sum(&mut (1..=n).filter(|&i| i != k).map(|i| format!("x{i}^2"))))
            }
            "reimer" => format!("2*{} - 1", sum(&mut (1..=n).map(|i| format!("(-1)^{}*x{i}^{}", i + 1, k + 1)))),
            "quadrics" => {
                let factor = |i: usize| if i == 0 { "1".into() } else { format!("x{i}") };
                let pairs = (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j)));
                sum(&mut pairs.map(|(i, j)| format!("({})*{}*{}", rng.i32(-99..=99), factor(i), factor(j))))
            }
            "cyclic" | "katsura" => format!("gens({family}({n}))[{k}]"),
            _ => bail!("the families are cyclic, katsura, eco, noon, reimer and quadrics"),
        })
    };
    let script = (1..=count).map(&mut equation).collect::<Result<Vec<_>>>()?.join("\n");
    let expanded = gbsh::Session::new().run(&format!("ring Q[x1..x{count}]\n{script}"))?;
    Ok(System {
        variables: (1..=count).map(|i| format!("x{i}")).collect(),
        equations: expanded.lines().map(|f| f.replace(' ', "")).collect(),
    })
}
