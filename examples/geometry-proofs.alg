-- Four classical theorems and a false claim, decided by Wu's method and by Gröbner bases.
-- The parameters are the coordinates that may be chosen freely; the hypotheses fix the others.

decide = (name, hypotheses, claim, free) -> (
    proofs := apply({Wu, Groebner}, method -> prove(hypotheses, claim, Parameters => free, Strategy => method));
    assert(proofs#0#"verdict" == proofs#1#"verdict");
    print(name | ": " | proofs#0#"verdict");
    print("  " | proofs#0#"explanation"))

-- The diagonals of the parallelogram ABDC meet in N.
R = QQ[n2, n1, d2, d1, b, c1, c2]
(A, B, C, D, N) = ({0, 0}, {b, 0}, {c1, c2}, {d1, d2}, {n1, n2})
H = {parallel(A, B, C, D), parallel(A, C, B, D), collinear(A, N, D), collinear(B, N, C)}
decide("The diagonals bisect each other", H, {isMidpoint(N, A, D), isMidpoint(N, B, C)}, {b, c1, c2})
decide("The diagonals are equally long", H, equalLength(A, D, B, C), {b, c1, c2})

-- In a right triangle, the foot F of the altitude lies on the circle through the midpoints of the sides.
R = QQ[o2, o1, f2, f1, b, c]
(A, B, C, F, O) = ({0, 0}, {2*b, 0}, {0, 2*c}, {f1, f2}, {o1, o2})
H = {collinear(B, F, C), perpendicular(A, F, B, C), onCircle({0, c}, O, {b, 0}), onCircle({b, c}, O, {b, 0})}
decide("Apollonius", H, onCircle(F, O, {b, 0}), {b, c})

-- A, B, C lie on one axis and D, E, F on the other. The three cross joins meet on a line.
R = QQ[s2, s1, q2, q1, p2, p1, a, b, c, d, e, f]
(A, B, C, D, E, F) = ({a, 0}, {b, 0}, {c, 0}, {0, d}, {0, e}, {0, f})
(P, Q, S) = ({p1, p2}, {q1, q2}, {s1, s2})
H = {collinear(A, P, E), collinear(B, P, D), collinear(A, Q, F), collinear(C, Q, D), collinear(B, S, F), collinear(C, S, E)}
decide("Pappus", H, collinear(P, Q, S), {a, b, c, d, e, f})

-- From a point P on the circumcircle, the feet of the perpendiculars to the sides are collinear.
R = QQ[e2, e1, f2, f1, p2, o, p1, c1, c2]
(A, B, C, O, P, E, F) = ({-1, 0}, {1, 0}, {c1, c2}, {0, o}, {p1, p2}, {e1, e2}, {f1, f2})
feet = {collinear(A, E, C), perpendicular(P, E, A, C), collinear(B, F, C), perpendicular(P, F, B, C)}
decide("Simson", {feet, onCircle(C, O, A), onCircle(P, O, A)}, collinear({p1, 0}, E, F), {p1, c1, c2})
