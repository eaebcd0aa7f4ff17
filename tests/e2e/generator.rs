//! Random text in the language, and in msolve's format. A result can be an argument of any further call.

use crate::prints;
use itertools::Itertools;
use std::sync::LazyLock;

/// A line is a kind, then its forms. In a form, `%K` stands for something of kind K; the first form ends the recursion.
/// Kind F is a call of any function that `help` lists.
const GRAMMAR: &str = r#"
R ring Q[x,y]¦ring %K[x,y] %O¦ring %K[x,y] %O¦ring %K[y,x]¦ring %K[x,y,z] lex¦ring %K[x,y,z,h]¦ring Z[x,y] %O¦ring Z/12[x,y]¦ring %K[x,y]/<x^2 - y^3>¦ring %K[x,y] negdegrevlex
K Q¦Q¦Q¦GF(2)¦GF(3)¦GF(32003)¦GF(2^61-1)¦GF(2^89-1)¦Q(a)¦Q(a,b)¦GF(2)(a)¦Q(i)¦Q(sqrt(2))¦Q(sqrt(2),sqrt(-3))¦Q(a: a^3-2)¦GF(2)(a: a^2+a+1)¦Q(a,i)¦Q(a: a-1)
O lex¦deglex¦degrevlex¦weights(0,2)¦block(lex:1,lex:1)¦matrix([[1,1],[0,-1]])
S %A¦%A¦%A¦%A¦trace %A¦trace full %A¦step %A¦time %A¦f = %P¦I = %I¦L = %L¦r = %F¦[q, r] = %A¦%R¦order %O¦vars¦print(%A, %A)¦ans¦g(x, k) = %A; g(%P, %N)¦g(x) = %X; solve(g(%P), %D)¦g(k) = if(k < 1, %P, %P*g(k - 1)); g(%N)¦for k in %L: %S¦for [k, f] in [%L]:⏎  %S⏎  %S¦save "saved.gb"; load "saved.gb"
A %P¦%I¦%F¦%F¦%F¦%F¦%F¦%L¦%B¦%N¦%Z¦%Z¦[%A, %A]¦if(%B, %A, %A)¦%M¦%M*%L¦%M == %A¦%G¦gb(%G)¦%L in %G¦%G == %G¦divide(%L, %G)¦spoly(%L, %L)¦lift(%L, %G)¦syz(%G)¦mingens(%G)¦betti(%G)¦resolution(%G)[1]¦quotient(%G, %A)¦lt(%G)¦inverse(%P, %I)¦minpoly(%Y, x)¦%F[%E]¦%Y¦%Y¦%Y < %Y¦approx(%A)¦cases(%D, %D)¦prove(%D, %D)¦system(%D, %D)¦eliminate(system(%D, %D), x)¦subs(%A, x: %Y)¦%X
N 1¦0¦2¦3¦-1¦7¦1/2¦0.25¦10^20¦1/10^30¦len(%A)
E 2¦2¦3¦0¦1¦4¦7¦2¦3¦64¦(2^31-1)
V x¦y
C 1¦2¦-3¦%N¦%N¦c¦c¦(c+1)¦1/c¦sqrt(%N)
T %V¦%C¦%C*%V¦%C*%V^%E¦xy¦%V^%E¦%V^2¦%C*x*y^2
P %T¦%T+%T¦%T-%T+%T¦%T+%T+%T-%C¦(%P)*(%P)¦(%P)^2¦f¦factor(%P)¦%F¦subs(%P,c:%C)¦subs(%P,%Z[1])¦%L[1]¦(%P)/(%P)¦gens(%I)[1]¦%Z[1][%V]¦%M[1][1]¦r¦r[1]¦(%P)*(x-1)/(x-1)
L [%P, %P]¦[%P, %P]¦[%P]¦[]¦[%P, %P, %P]¦gb(%I)¦%F¦[%P for k in 1..2]¦L¦r¦r[1]¦gens(%I)¦lift(%L, %G)¦syz(%G)[1]¦divide(%L, %G)[1]
I <%P, %P>¦<%P, %P>¦<%P, %P>¦I¦ideal(%L)¦<%P>¦(%I+%I)¦%I*%I¦%I^2¦%F¦r¦r[1]¦pieces(%Z)[1]¦primes(%I)[1]
M [[%T, %T],[%T, %T]]¦matrix([[%P, %T],[%T, %C]])¦[%L,%L]¦jacobian(%L)¦matrix(%M)*matrix(%M)¦matrix(%M)^%N¦%P*matrix(%M)-matrix(%M)¦[[%Y, 1],[%N, %Y]]¦mulmatrix(%P,%I)¦subs(matrix(%M),x:%Y)¦resolution(%G)[1]
G [[%T, %T],[%T, %T]]¦module([[%P, %T],[%T, %P]])¦module([%L,%L], by: position)¦kernel(%M)¦syz(%L)¦(%G+%G)¦intersect(%G,%G)¦%I*%G
B true¦%P in %I¦%I == %I¦%I <= %I¦%A == %A
Z solve(%I)¦solve(%D, %D)¦realsolve(%I)¦solve(%D, %D, %D)¦solve(%I,digits:%E)¦solve(%D, x)¦solve(%D)¦solve(%I, %D)¦solve(%D, %D, [y, x])
D x^2 = 2¦%X = %X¦%X = %X¦%X != %X¦%X < %X¦%P¦0 <= %X <= %N¦%X = %Y
X %T¦%T/(%P)¦sqrt(%P)¦%T + %X¦abs(%X)¦(%X)^(1/3)¦cos(%V)¦tan(x - 2y)¦(%X)*(%X)¦1/(%X)¦%Y*%T
Y sqrt(2)¦%Z[1][%V]¦%Y + %Y¦%Y/%Y¦(%N)^(1/3)¦sqrt(%Y)¦abs(%Y)¦(%Y)^%E¦sin(%Y)¦subs(%X, %Z[1])
W x,y⏎0⏎%U¦x,y⏎%E⏎%U,⏎%U¦x, y, z⏎65521⏎%U,⏎%U,⏎%U⏎
U x¦y^%E-1¦1/2*x*y¦%U+%U¦(%U)*(%U)
"#;

const NOISE: &str = "( ) [ ] < > { } , ; : = ^ - / * . .. \" # \\ _ ² ₁ ⟨ − é \u{301} \u{200b} \u{1b} \n \r \t 0 9 e $ \\frac for if in ring := QQ PolynomialRing";

/// The forms of kind F. Each function's usage says by the names of its arguments what they are, and the error for a word
/// that it does not take lists those that it does.
pub static CALLS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let overview = prints("help");
    let index =
        overview.lines().skip_while(|line| line.starts_with(' ')).take_while(|line| !line.starts_with("Topics"));
    let groups = index.map(|line| prints(&format!("help {}", line.split(' ').next().unwrap()))).join("\n");
    let functions =
        groups.lines().filter(|line| line.starts_with(char::is_lowercase)).map(|line| line.split(' ').next().unwrap());
    functions.flat_map(|name| calls(name, prints(&format!("help {name}")).lines().next().unwrap())).collect()
});

fn calls(name: &str, usage: &str) -> Vec<String> {
    let inside = usage[name.len() + 1..usage.len() - 1].replace("[t, u]", "VARIABLES");
    let (options, arguments): (Vec<_>, Vec<_>) =
        inside.split(", ").filter(|part| *part != "...").partition(|part| part.contains(": "));
    let words = |before: &[&str], key: &str| {
        let arguments = before.iter().map(|_| "x").chain([format!("{key}nonsense").as_str()]).join(", ");
        let error = gbsh::Session::new().run(&format!("ring Q[x]; {name}({arguments})")).err()?.to_string();
        Some(error.split_once("choose from `")?.1.split('`').step_by(2).map(String::from).collect_vec())
    };
    let argument = |(place, typed): (usize, &&str)| match *typed {
        "f" | "g" => vec!["%P".into()],
        "F" | "G" | "LIST" => vec!["%L".into()],
        "M" => vec!["%M".into(), "%G".into()],
        "S" => vec!["%Z".into()],
        "I" | "J" => vec!["%I".into()],
        "x" if arguments.len() == 1 => vec!["%V".into(), "solve(2sin(x) = 1, ideal(y))[1][x]".into(), "0".into()],
        "x" | "h" | "monomial" => vec!["%V".into()],
        "VARIABLES" => vec!["[%V]".into()],
        "n" | "k" | "i" | "j" => vec!["%E".into()],
        "NUMBER" => vec!["%Y".into(), "%N".into()],
        "TRUTHS" => vec!["[%B, %B]".into()],
        "TRIPLE" => vec!["[%P, %P, %P]".into()],
        "TEXT" => vec!["text(%P)".into(), "text(%A)".into()],
        "INTEGERS" => vec!["[[%E, 3]]".into(), "[[1, -1, %N]]".into()],
        "COSTS" => vec!["[1, %N]".into()],
        "SUMS" => vec!["[%N]".into()],
        "MATRICES" => vec!["[[[0, 1], [1, 0]]]".into(), "[[[0, -1], [1, %N]], %M]".into()],
        "EDGES" => vec!["[[1,%E]]".into()],
        _ => words(&arguments[..place], "").unwrap_or(vec!["%A".into()]),
    };
    let option = |typed: &&str| {
        let (key, example) = typed.split_once(": ").unwrap();
        let values = match example {
            "value" | "x*y" => vec!["%P".into()],
            "true" => vec!["%B".into()],
            "0.5" => vec!["0.001".into()],
            _ if example.parse::<u32>().is_ok() => vec!["%E".into()],
            _ if example.contains("..") => vec!["%N..%N".into()],
            _ => words(&arguments, &format!("{key}: ")).unwrap_or(vec!["%E".into()]),
        };
        values.into_iter().map(|value| format!(", {key}: {value}")).collect_vec()
    };
    let endings = std::iter::once(String::new()).chain(options.iter().flat_map(option)).collect_vec();
    let lists = arguments.iter().enumerate().map(argument).multi_cartesian_product();
    lists.cartesian_product(endings).map(|(list, ending)| format!("{name}({}{ending})", list.join(", "))).collect()
}

pub struct Generator(pub fastrand::Rng);

impl Generator {
    pub fn make(&mut self, kind: char, depth: usize) -> String {
        let forms = match (kind, depth) {
            ('F', 0) => vec!["f"],
            ('F', _) => vec![self.0.choice(&*CALLS).unwrap().as_str()],
            _ => GRAMMAR.lines().find_map(|line| line.strip_prefix(kind)).unwrap().trim().split('¦').collect_vec(),
        };
        let form = forms[if depth == 0 {
            0
        } else if depth < 3 {
            self.0.usize(..forms.len().min(4))
        } else {
            self.0.usize(..forms.len())
        }];
        self.fill(form, kind, depth)
    }

    /// Makes something for each `%` in a form of this kind.
    pub fn fill(&mut self, form: &str, kind: char, depth: usize) -> String {
        let mut pieces = form.split('%');
        let start = pieces.next().unwrap().replace('⏎', "\n");
        pieces.fold(start, |text, piece| {
            let depth = if "CEKOTV".contains(&piece[..1]) && kind != 'C' { 3 } else { depth.saturating_sub(1) };
            text + &self.make(piece.chars().next().unwrap(), if kind == 'N' { depth.min(1) } else { depth })
                + &piece[1..].replace('⏎', "\n")
        })
    }

    /// A ring statement, and the names that the forms use.
    pub fn setting(ring: &str) -> String {
        let element = [("(a", "a"), ("(i", "i"), ("sqrt", "sqrt(2)")]
            .iter()
            .find(|(mark, _)| ring.contains(mark))
            .map_or("5", |(_, element)| element);
        format!("{ring}; c = {element}; f = x - 1; I = <x^2, y^2 - 1>; L = [x*y - 1, y - 2]; r = [x]")
    }

    pub fn script(&mut self) -> String {
        let setting = Self::setting(&self.make('R', 4));
        setting + "\n" + &(0..self.0.usize(1..=3)).map(|_| self.make('S', 5)).join("\n")
    }

    pub fn damage(&mut self, text: &str) -> String {
        let mut characters: Vec<String> = text.chars().map(String::from).collect();
        for _ in 0..self.0.usize(1..4) {
            let at = self.0.usize(..characters.len());
            characters[at] = match self.0.u8(..4) {
                0 => String::new(),
                1 => characters[self.0.usize(..characters.len())].repeat(self.0.usize(1..3)),
                _ => self.0.choice(NOISE.split(' ').collect_vec()).unwrap().to_string() + &characters[at],
            };
        }
        characters.concat()
    }
}

#[test]
fn the_calls_come_from_the_table_of_functions() {
    for call in
        ["gb(%I, algorithm: pruning)", "export(%I, sage)", "exercise(solve, seed: %E)", "check(%L, %L)", "lt(%P)"]
    {
        assert!(CALLS.iter().any(|form| form == call), "{call} is not among {:?}", *CALLS);
    }
}
