//! The core where nothing but the core can run. It is a plain `main`, so that bare WebAssembly can run it too, with no
//! threads, clock, files or unwinding.

fn main() {
    let mut session = gbsh::Session::new();
    let mut run = |text: &str| session.run(text).unwrap_or_else(|error| error.message().into());

    let basis = run("ring Q[x,y,z] lex; gb(<x^2 + y + z = 1, x + y^2 + z = 1, x + y + z^2 = 1>)[4]");
    assert_eq!(basis, "z^6 - 4*z^4 + 4*z^3 - z^2\n");

    // Too large for the exact route alone, so F4, the lifting and FGLM race it.
    assert_eq!(run("ring Q[x0..x5] lex; G = gb(katsura(5)); [len(G), deg(G[6]), isgb(G)]"), "[6, 32, true]\n");
    assert_eq!(run("ring GF(32003)[x1..x6] lex; len(standard(cyclic(6)))"), "156\n");
    assert_eq!(run("ring Q[x]; realsolve(x^3 - 2, digits: 5)"), "x ≈ 1.2599\n");

    // The stack is small here.
    assert_eq!(run("s(n) = if(n == 0, 0, n + s(n - 1)); s(12)"), "78\n");
    assert!(run("g(n) = 1 + sum([g(n + 1)]); g(0)").starts_with("this recursion is too deep"));

    assert_eq!(run("ring Q(a)[x]; a^(2^31 - 1)*a"), "an exponent passes the limit of 2147483647");
    assert_eq!(run("gb(<a*x - 1>)"), "[x - 1/a]\n");
    assert_eq!(session.notes(), ["assuming a ≠ 0; `cases` covers the other values"]);
}
