use super::parts::Lack;

fn read(script: &str) -> Result<String, Lack> {
    let (statement, later) = script.split_once(';').unwrap_or((script, ""));
    let ours = super::ring(&statement.replace(' ', ""), later).expect(script).1?;
    Ok(format!("{}[{}]{}", ours.field, ours.variables, ours.order.unwrap()).replace(' ', ""))
}

#[test]
fn each_spelling_gives_our_line() {
    for (theirs, ours) in [
        ("ring r = 0, (x,y,z), dp", "Q[x,y,z] degrevlex"),
        ("ring r = 0, x, lp", "Q[x] lex"),
        ("ring r = 0, (t,x,y), (c,lp)", "Q[t,x,y] lex"),
        ("ring r = 0, (x,y), ds", "Q[x,y] negdegrevlex"),
        ("ring r = 0, (x,y,z), (dp(2), ls(1))", "Q[x,y,z] block(degrevlex: 2, neglex: 1)"),
        ("ring r = integer, (x,y), lp", "Z[x,y] lex"),
        ("ring r = (integer, 4), (x,y), lp", "Z/(4)[x,y] lex"),
        ("ring r = 0, (x,y), (Dp,C)", "Q[x,y] deglex"),
        ("ring R = 32003, x(1..4), Dp", "GF(32003)[x1..x4] deglex"),
        ("ring r = (0,a,b), (x(1..2),y), (lp(1), dp(2))", "Q(a,b)[x1..x2,y] block(lex: 1, degrevlex: 2)"),
        ("ring r = 0, (t,x,y), (lp(1), dp)", "Q[t,x,y] block(lex: 1, degrevlex: 2)"),
        ("ring r = 7, (a,b), wp(3,2)", "GF(7)[a,b] matrix([[3,2],[0,-1]])"),
        ("ring r = 7, (a,b), Wp(2,3)", "GF(7)[a,b] matrix([[2,3],[1,0],[0,1]])"),
        ("ring r = 0, (t,x,y), (a(1), dp)", "Q[t,x,y] weights(1,0,0)"),
        ("ring r = 0, (x,y), rp", "Q[x,y] matrix([[0,1],[1,0]])"),
        ("ring r = 0, (x,y), M(1,2,0,-1)", "Q[x,y] matrix([[1,2],[0,-1]])"),
        ("ring r = (0,i), x, dp; // a root\nminpoly = i2 + 1;", "Q(i: i^2+1)[x] degrevlex"),
        ("ring r = (0,a), x, dp; ring s = (0,a), x, dp; minpoly = a2 + 1;", "Q(a)[x] degrevlex"),
        ("R = QQ[x,y, MonomialOrder => Lex]", "Q[x,y] lex"),
        ("S = ZZ/101[a..d]", "GF(101)[a,b,c,d] degrevlex"),
        ("R = QQ[x_1..x_3, MonomialOrder => GLex]", "Q[x_1..x_3] deglex"),
        ("R = QQ[t,x,y, MonomialOrder => Eliminate 1]", "Q[t,x,y] weights(1,0,0)"),
        ("R = QQ[t,x,y, MonomialOrder => {1, 2}]", "Q[t,x,y] block(degrevlex: 1, degrevlex: 2)"),
        ("R = QQ[t,x,y, MonomialOrder => {Lex => 1}]", "Q[t,x,y] block(lex: 1, degrevlex: 2)"),
        ("R = QQ[x,y, Degrees => {3,2}]", "Q[x,y] matrix([[3,2],[0,-1]])"),
        ("R = QQ[x,y, Weights => {1,2}]", "Q[x,y] weights(1,2)"),
        ("R.<x,y> = GF(5)[]", "GF(5)[x,y] degrevlex"),
        ("R = QQ['x,y']", "Q[x,y] degrevlex"),
        ("R.<x,y> = PolynomialRing(QQ, 2, order='lex')", "Q[x,y] lex"),
        ("R = PolynomialRing(GF(7), 'x,y', order=\"deglex\")", "GF(7)[x,y] deglex"),
        ("R = PolynomialRing(Zmod(2^31-1), 3, 'x')", "GF(2^31-1)[x0..x2] degrevlex"),
        ("R.<t,x,y> = PolynomialRing(QQ, order='lex(1),deglex(2)')", "Q[t,x,y] block(lex: 1, deglex: 2)"),
        ("R.<x,y> = PolynomialRing(QQ, order=TermOrder('wdegrevlex', (3,2)))", "Q[x,y] matrix([[3,2],[0,-1]])"),
        ("P<x,y> := PolynomialRing(RationalField(), 2)", "Q[x,y] lex"),
        ("P<u,v> := PolynomialRing(FiniteField(9), 2, \"grevlex\")", "GF(9)[u,v] degrevlex"),
        ("P<[y]> := PolynomialRing(Q, 3, \"elim\", 1)", "Q[y1..y3] block(degrevlex: 1, degrevlex: 2)"),
    ] {
        assert_eq!(read(theirs), Ok(ours.replace(' ', "")), "{theirs}");
    }
    assert!(["g=F[i]", "f=G[1]", "ringQ[x,y]lexx", "q=Q[2]"].iter().all(|ours| super::ring(ours, "").is_none()));
}

#[test]
fn what_has_no_equivalent_gets_no_line() {
    for (theirs, lack) in [
        ("ring r = 0, (x,y), (a(-1,1), dp)", Lack::LocalOrder),
        ("R = QQ[x,y, Weights => {-1,-1}, Global => false]", Lack::LocalOrder),
        ("ring r = (real,20), x, dp", Lack::FloatingPoint),
        ("R = CC[x]", Lack::FloatingPoint),
        ("ring r = (9,a), x, dp", Lack::unknown("(9,a)")),
        ("ring r = (0,i), x, dp", Lack::unknown("that makes i a parameter")),
        ("R = kk[x]", Lack::unknown("kk")),
        ("R = QQ[x,y, SkewCommutative => true]", Lack::unknown("SkewCommutative=>true")),
        ("R = QQ[x,y, Degrees => {{1,0},{0,1}}]", Lack::unknown("{{1,0},{0,1}}")),
    ] {
        assert_eq!(read(theirs), Err(lack), "{theirs}");
    }
}
