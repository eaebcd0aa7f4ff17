//! The systems, as expanded text that every program reads.

use anyhow::{Context, Result, bail};
use itertools::Itertools;

/// The matrices of `product-n` are n by this, and this by n.
const INNER_SIZE: usize = 4;

pub struct System {
    pub variables: Vec<String>,
    /// With integer coefficients.
    pub equations: Vec<String>,
}

/// `name` is a family and a size, such as `cyclic-8`, or a file in msolve's format.
pub fn system(name: &str) -> Result<System> {
    if name.ends_with(".ms") {
        return from_file(name).with_context(|| format!("cannot read {name}"));
    }
    let (family, n) = name.split_once('-').context("a system is named like cyclic-8")?;
    let n: usize = n.parse()?;
    let (count, equations) = match family {
        "katsura" => (n + 1, n + 1),
        "product" => (2 * INNER_SIZE * n, n * n),
        "commuting" => (2 * n * n, n * n),
        _ => (n, n),
    };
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
            // An entry of AB, for generic matrices whose variables run along the rows of A and the columns of B.
            "product" => {
                let [row, column] = [(k - 1) / n, n + (k - 1) % n].map(|line| INNER_SIZE * line);
                sum(&mut (1..=INNER_SIZE).map(|i| format!("x{}*x{}", row + i, column + i)))
            }
            // An entry of AB - BA, for generic square matrices.
            "commuting" => {
                let entry = |matrix: usize, i: usize, j: usize| format!("x{}", (matrix * n + i) * n + j + 1);
                let term = |first, i| format!("{}*{}", entry(first, (k - 1) / n, i), entry(1 - first, i, (k - 1) % n));
                sum(&mut (0..n).map(|i| format!("{} - {}", term(0, i), term(1, i))))
            }
            "cyclic" | "katsura" => format!("gens({family}({n}))[{k}]"),
            _ => bail!("the families are cyclic, katsura, eco, noon, reimer, quadrics, product and commuting"),
        })
    };
    let script = (1..=equations).map(&mut equation).collect::<Result<Vec<_>>>()?.join("\n");
    let expanded = gbsh::Session::new().run(&format!("ring Q[x1..x{count}]\n{script}"))?;
    Ok(System {
        variables: (1..=count).map(|i| format!("x{i}")).collect(),
        equations: expanded.lines().map(|f| f.replace(' ', "")).collect(),
    })
}

/// The suite chooses the field, so the file's own characteristic is passed over.
fn from_file(path: &str) -> Result<System> {
    let text = std::fs::read_to_string(path)?;
    let mut lines = text.lines().map(|line| line.replace(char::is_whitespace, "")).filter(|line| !line.is_empty());
    let (variables, _) = lines.next_tuple().context("it needs a line of variables, and one for the characteristic")?;
    let list = |text: &str| text.split(',').filter(|item| !item.is_empty()).map(String::from).collect();
    Ok(System { variables: list(&variables), equations: list(lines.join("").trim_end_matches([';', ':'])) })
}
