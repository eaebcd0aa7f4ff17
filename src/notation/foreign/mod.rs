//! An ideal as a program for another system, which prints its basis.

mod degrees;
mod python;

use super::plain;
use crate::algebra::extension::{Lowering, flattened};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{self, Context, integer};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Singular,
    Macaulay2,
    Sage,
    Sympy,
    Msolve,
}

/// What the system cannot express, and the way round.
pub type Refusal = [&'static str; 2];

const AS_VARIABLES: &str = "make them the last variables; for a root, add its equation to the ideal";
const GREEK: &str = "alpha beta gamma delta epsilon eta theta iota kappa mu nu xi rho sigma tau phi chi psi omega";
const PYTHON: &str = "False None True and as assert async await break class continue def del elif else except finally for from \
    global if import in is lambda nonlocal not or pass print raise return try while with yield \
    QQ GF Integer PolynomialRing TermOrder matrix sympy sum tuple zip";
/// Names that the export uses, and a word at which Sage reads a line as a command.
const SAGE: [&str; 4] = ["list", "ZZ", "Zmod", "attach"];
const HIGH_POWER: &str = "use a new variable for a high power";
/// msolve gives up on a term a few characters short of 50,000.
const MSOLVE_LONGEST_TERM: usize = 49_990;

impl System {
    pub const NAMES: [&str; 5] = ["singular", "macaulay2", "sage", "sympy", "msolve"];
    pub const ALL: [Self; 5] = [Self::Singular, Self::Macaulay2, Self::Sage, Self::Sympy, Self::Msolve];

    /// Singular and Macaulay2 reserve hundreds of words, so only names that are no words are trusted to them.
    fn takes(self, name: &str) -> bool {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || (c == '_' && self == Self::Singular));
        name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && match self {
                Self::Macaulay2 if name == "chi" => false,
                Self::Singular | Self::Macaulay2 => stem.len() == 1 || GREEK.split(' ').contains(&stem),
                Self::Sage if SAGE.contains(&name) => false,
                Self::Sage | Self::Sympy => !PYTHON.split_whitespace().contains(&name),
                Self::Msolve => true,
            }
    }

    /// msolve keeps a degree in 16 bits, and wraps it without a word. Macaulay2 keeps each weighted degree in 32.
    fn overflow(self, ring: &Ring, generators: &[Poly], cx: &Context) -> algebra::Result<Option<Refusal>> {
        let total = vec![1; ring.arity()];
        let exceed = |limit: u64, weights: &[i64]| degrees::exceed(limit, weights, generators, cx);
        match self {
            Self::Msolve if exceed(u16::MAX.into(), &total)? => {
                Ok(Some(["exponents that add up to 65536 or more, in a term or in the lcm of a pair", HIGH_POWER]))
            }
            Self::Macaulay2 => {
                let is_simple = matches!(ring.order(), Order::Lex | Order::DegLex | Order::DegRevLex);
                let rows = if is_simple { Vec::new() } else { ring.stages().matrix(ring.arity()) };
                for weights in rows.iter().chain([&total]) {
                    if exceed(i32::MAX as u64, weights)? {
                        let help = "use smaller weights, or a new variable for a high power";
                        return Ok(Some([
                            "a weighted degree of 2^31 or more, in a term or in the lcm of a pair",
                            help,
                        ]));
                    }
                }
                Ok(None)
            }
            Self::Singular | Self::Sage | Self::Sympy | Self::Msolve => Ok(None),
        }
    }

    pub fn program(self, ring: &Ring, generators: &[Poly], cx: &Context) -> algebra::Result<Result<String, Refusal>> {
        if matches!(self, Self::Sympy | Self::Msolve) && !ring.is_plain() {
            return Ok(Err(["a quotient, a local order, or coefficients that are no field", "export to singular"]));
        } else if let Some(refusal) = self.overflow(ring, generators, cx)? {
            return Ok(Err(refusal));
        }
        let export = Export::new(self, ring, generators, cx)?;
        let comment = ["//", "--", "#", "#", ""][self as usize];
        let renamed = export
            .renamed
            .iter()
            .filter(|_| self != Self::Msolve)
            .map(|(old, new)| format!("{comment} {new} is {old}\n"));
        let program = match self {
            Self::Singular => export.singular(),
            Self::Macaulay2 => export.macaulay2(),
            Self::Sage => export.sage(),
            Self::Sympy => export.sympy(),
            Self::Msolve => export.msolve(),
        };
        Ok(program.map(|program| renamed.collect::<String>() + &program))
    }

    /// Each name that the system cannot take, with the one that it gets.
    pub fn renamed(self, ring: &Ring) -> Vec<(String, String)> {
        let names = ring.variables().iter().cloned().chain(ring.field().generators().into_iter().map(|(name, _)| name));
        let unfit = names.filter(|name| !self.takes(name)).collect_vec();
        let fresh = ring.fresh_names("v", unfit.len() + 1);
        unfit.into_iter().zip(fresh).collect()
    }
}

/// Everything under the names that it will have.
struct Export {
    ring: Ring,
    renamed: Vec<(String, String)>,
    variables: Vec<String>,
    parameters: Vec<String>,
    /// Each adjoined root with its polynomial, in the order of their declaration.
    roots: Vec<(String, Poly)>,
    /// Without denominators, which leaves the ideal as it is.
    generators: Vec<Poly>,
    /// Those of a quotient ring, likewise.
    relations: Vec<Poly>,
    /// Names for the ring and the ideal.
    own: [String; 2],
}

impl Export {
    fn new(system: System, ring: &Ring, generators: &[Poly], cx: &Context) -> algebra::Result<Self> {
        let renamed = system.renamed(ring);
        let name = |old: &String| renamed.iter().find(|(unfit, _)| unfit == old).map_or(old, |(_, new)| new).clone();
        let flat = |f: &Poly| {
            let [f, _] = flattened(&f.reordered(&f.ring().ambient()), cx)?;
            let f = f.reordered(
                &f.ring().with_variables(f.ring().variables().iter().map(name).collect(), f.ring().order().clone()),
            );
            Ok(if f.field().clears_to_integers() { f.primitive() } else { f })
        };
        let mut roots = Vec::new();
        let mut level = ring.ambient();
        while let Some(lowering) = Lowering::new(&level) {
            if let Some((root, relation)) = level.field().roots().last().zip(lowering.relation()) {
                roots.insert(0, (name(&root.name), flat(&relation)?));
            }
            level = lowering.ring;
        }
        Ok(Self {
            ring: ring.clone(),
            variables: ring.variables().iter().map(name).collect(),
            parameters: ring.field().parameters().iter().map(name).collect(),
            roots,
            generators: generators.iter().filter(|f| !f.is_zero()).map(flat).collect::<algebra::Result<_>>()?,
            relations: ring.relations().iter().map(flat).collect::<algebra::Result<_>>()?,
            own: ["R", "I"].map(|stem| ring.fresh_names(stem, 1).remove(0)),
            renamed,
        })
    }

    fn listed(&self, write: impl Fn(&Poly) -> String) -> String {
        let zero = self.ring.zero();
        self.generators
            .iter()
            .chain(Some(&zero).filter(|_| self.generators.is_empty()))
            .map(|f| format!("  {}", write(f)))
            .join(",\n")
    }

    /// Nothing, unless the ring is a quotient.
    fn relations_as(&self, write: impl Fn(&Poly) -> String, wrap: impl Fn(String) -> String) -> String {
        if self.relations.is_empty() { String::new() } else { wrap(self.relations.iter().map(write).join(", ")) }
    }

    /// No system takes them beside parameters.
    fn roots(&self, most: usize, write: fn(&Poly) -> String) -> Result<Vec<(&str, String)>, Refusal> {
        match self.roots.len() {
            count if count > most => Err(["several adjoined roots", AS_VARIABLES]),
            1.. if !self.parameters.is_empty() => Err(["parameters beside an adjoined root", AS_VARIABLES]),
            _ => Ok(self.roots.iter().map(|(name, modulus)| (name.as_str(), write(modulus))).collect()),
        }
    }

    fn characteristic(&self, most_bits: usize) -> Result<String, Refusal> {
        let p = self.ring.field().characteristic();
        if integer::bits(&p) > most_bits {
            Err(["a prime of this size", "use a prime below 2^29, which every system takes"])
        } else {
            Ok(p.to_string())
        }
    }

    /// Singular, Sage and Macaulay2 extend a prime field through the same library, which ends at 2^29.
    fn characteristic_for_factory(&self) -> Result<String, Refusal> {
        self.characteristic(if self.ring.field().generators().is_empty() { 31 } else { 29 })
    }

    /// The system's word for the order, or else what `general` makes of its matrix.
    fn order(&self, words: [&str; 3], general: impl Fn(&[String]) -> String) -> String {
        let rows = || self.ring.stages().matrix(self.ring.arity()).iter().map(|row| row.iter().join(",")).collect_vec();
        let simple = [Order::Lex, Order::DegLex, Order::DegRevLex].iter().position(|order| order == self.ring.order());
        simple.map_or_else(|| general(&rows()), |which| words[which].into())
    }

    /// Of a variable or a parameter, or in the polynomial of a root.
    fn has_exponent_above(&self, limit: u32) -> bool {
        let all = self.generators.iter().chain(&self.relations).chain(self.roots.iter().map(|(_, modulus)| modulus));
        all.flat_map(Poly::monomials).flat_map(|m| m.exponents()).any(|&e| e > limit)
    }

    fn singular(&self) -> Result<String, Refusal> {
        if self.has_exponent_above(32767) {
            return Err(["exponents above 32767", HIGH_POWER]);
        }
        let ([r, i], root) = (&self.own, self.roots(1, plain)?.pop());
        let adjoined = self.parameters.iter().map(String::as_str).chain(root.iter().map(|(name, _)| *name)).join(",");
        let p = match self.ring.field().characteristic() {
            _ if self.ring.field().is_field() => self.characteristic_for_factory()?,
            n if n.is_zero() => "integer".into(),
            n => format!("(integer,{n})"),
        };
        let field = if adjoined.is_empty() { p } else { format!("({p},{adjoined})") };
        let order = self.order(["lp", "Dp", "dp"], |rows| format!("M({})", rows.join(", ")));
        let minpoly = root.map_or(String::new(), |(_, modulus)| format!("minpoly = {modulus};\n"));
        let quotient = self.relations_as(plain, |listed| format!("qring {r}{r} = std(ideal({listed}));\n"));
        Ok(format!(
            "ring {r} = {field}, ({}), {order};\n{minpoly}{quotient}short = 0;\nideal {i} =\n{};\noption(redSB);\nsimplify(std({i}), 1);",
            self.variables.join(","),
            self.listed(plain)
        ))
    }

    fn macaulay2(&self) -> Result<String, Refusal> {
        let ([r, i], is_field) = (&self.own, self.ring.field().is_field());
        let prime = match self.ring.field().characteristic().is_zero() {
            _ if !is_field => "ZZ".into(),
            true => "QQ".into(),
            false => format!("ZZ/{}", self.characteristic_for_factory()?),
        };
        let (names, moduli): (Vec<_>, Vec<_>) = self.roots(usize::MAX, plain)?.into_iter().unzip();
        let field = match (names.is_empty(), self.parameters.is_empty()) {
            (false, _) => format!("toField({prime}[{}]/({}))", names.join(","), moduli.join(", ")),
            (true, false) => format!("frac({prime}[{}])", self.parameters.join(",")),
            (true, true) => prime,
        };
        let order = self.order(["Lex", "GLex", "GRevLex"], |rows| {
            format!("{{{}}}", rows.iter().map(|row| format!("Weights => {{{row}}}")).join(", "))
        });
        let in_ring = |f: &Poly| match f.support().first() {
            Some(&v) if v < self.variables.len() => plain(f),
            _ => format!("({})*1_{r}", plain(f)),
        };
        let local = if self.ring.order().is_global() { "" } else { ", Global => false" };
        // It has no Z/n, but that is a quotient of Z.
        let n = Some(self.ring.field().characteristic()).filter(|n| !is_field && !n.is_zero());
        let modulus = n.map_or(String::new(), |n| format!("{r} = {r}/ideal({n}*1_{r});\n"));
        let quotient = self.relations_as(in_ring, |listed| format!("{r} = {r}/ideal({listed});\n"));
        Ok(format!(
            "{r} = ({field})[{}, MonomialOrder => {order}{local}];\n{modulus}{quotient}{i} = ideal(\n{});\nprint toString flatten entries gens gb {i}",
            self.variables.join(","),
            self.listed(in_ring)
        ))
    }

    fn sage(&self) -> Result<String, Refusal> {
        // It computes with Singular's library, where a larger exponent may spill into that of the next variable.
        if self.has_exponent_above(u16::MAX.into()) {
            return Err(["exponents above 65535", HIGH_POWER]);
        }
        let p = if self.parameters.is_empty() {
            self.characteristic(usize::MAX)
        } else {
            self.characteristic_for_factory()
        };
        let ([r, i], p) = (&self.own, python::operand(&p?));
        let prime = match (self.ring.field().is_field(), p == "0") {
            (true, true) => "QQ".into(),
            (true, false) => format!("GF({p})"),
            (false, true) => "ZZ".into(),
            (false, false) => format!("Zmod({p})"),
        };
        let mut setup = String::new();
        let mut field = prime;
        for (name, modulus) in self.roots(usize::MAX, python::polynomial)? {
            setup += &format!(
                "{r}.<{name}> = PolynomialRing({field})\n{i}.<{name}> = {field}.extension(({modulus}).monic())\n"
            );
            field = i.clone();
        }
        if !self.parameters.is_empty() {
            setup = format!("{r}.<{}> = PolynomialRing({field})\n", self.parameters.join(","));
            field = format!("{r}.fraction_field()");
        }
        let order = self.order(["'lex'", "'deglex'", "'degrevlex'"], |rows| {
            format!("TermOrder(matrix([[{}]]))", rows.join("], ["))
        });
        let quotient = self.relations_as(python::polynomial, |listed| {
            format!("{r}.<{}> = {r}.quotient([{listed}])\n", self.variables.join(","))
        });
        Ok(format!(
            "{setup}{r}.<{}> = PolynomialRing({field}, {}, order={order})\n{quotient}{i} = {r}.ideal([\n{}])\nprint(list({i}.groebner_basis()))",
            self.variables.join(","),
            self.variables.len(),
            self.listed(python::polynomial)
        ))
    }

    fn sympy(&self) -> Result<String, Refusal> {
        let i = &self.own[1];
        let p = python::operand(&self.characteristic(usize::MAX)?);
        let mut domain = if p == "0" { "sympy.QQ".into() } else { format!("sympy.GF({p})") };
        let roots = self.roots(usize::MAX, python::polynomial)?;
        let names = self
            .variables
            .iter()
            .chain(&self.parameters)
            .map(String::as_str)
            .chain(roots.iter().map(|(name, _)| *name))
            .join(", ");
        let mut lines = vec!["import sympy".into(), format!("[{names}] = sympy.symbols(\"{names}\", seq=True)")];
        let moduli = self.roots.iter().map(|(_, modulus)| modulus);
        if python::basis_may_have_long_numerals(&self.generators.iter().chain(moduli).collect_vec()) {
            lines.insert(0, python::PRINT_LONG_NUMERALS.into());
        }
        if self.roots.iter().any(|(_, modulus)| p != "0" || modulus.support().len() > 1) {
            return Err(["a root over any field but Q", AS_VARIABLES]);
        } else if !roots.is_empty() {
            lines.extend(roots.iter().map(|(name, modulus)| format!("{name} = sympy.rootof({modulus}, -1)")));
            domain += &format!(".algebraic_field({})", roots.iter().map(|(name, _)| name).join(", "));
        } else if !self.parameters.is_empty() {
            domain += &format!(".frac_field({})", self.parameters.join(", "));
        }
        let order = self.order(["\"lex\"", "\"grlex\"", "\"grevlex\""], |rows| {
            format!("lambda m: tuple(sum(w*e for w, e in zip(row, m)) for row in [[{}]])", rows.join("], ["))
        });
        lines.push(format!("{i} = [\n{}]", self.listed(python::polynomial)));
        lines.push(format!(
            "print(sympy.groebner({i}, {}, order={order}, domain={domain}).exprs)",
            self.variables.join(", ")
        ));
        Ok(lines.join("\n").replace('^', "**"))
    }

    fn msolve(&self) -> Result<String, Refusal> {
        if !self.ring.field().generators().is_empty() {
            return Err(["parameters or adjoined roots", AS_VARIABLES]);
        } else if *self.ring.order() != Order::DegRevLex {
            return Err(["any order but degrevlex", "type `order degrevlex` first"]);
        } else if self.generators.is_empty() {
            return Err(["the zero ideal", "give it a generator that is not zero"]);
        }
        let p = self.characteristic(31)?;
        // It is safest with residues from 0 up, which is how they are held.
        let whole = |f: &Poly| match f.field().characteristic().is_zero() {
            true => f.clone(),
            false => f.reordered(&f.ring().with_field(std::sync::Arc::new(algebra::field::Rationals))),
        };
        let polynomials = self.listed(|f| plain(&whole(f))).replace(' ', "");
        if polynomials.split(['+', '-', ',']).any(|term| term.len() > MSOLVE_LONGEST_TERM) {
            return Err([
                "a term of about 50,000 characters or more",
                "shorten its coefficient, or work modulo a prime",
            ]);
        }
        Ok(format!("{}\n{p}\n{polynomials}", self.variables.join(",")))
    }
}
