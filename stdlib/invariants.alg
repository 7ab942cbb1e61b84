-- Invariants of finite matrix groups, after chapter 7 of Cox, Little and O'Shea (CLO).

-- CLO 7.1, Gauss's algorithm: a product of elementary symmetric polynomials cancels the leading term.
symmetricReduction := (f, E) -> (
    R := ring f;
    n := numgens R;
    if numgens E != n then error("expected a ring in ", toString n, " variables, found ", toString E);
    for i to n - 2 do if sub(f, {R_i => R_(i+1), R_(i+1) => R_i}) != f then
        error("the polynomial is not symmetric: exchanging ", toString R_i, " and ", toString R_(i+1), " changes it");
    elementary := apply(n, i -> sum(subsets(gens R, i + 1), product));
    reduced := 0_E;
    while f != 0 do (
        powers := append(rsort first exponents leadTerm f, 0);
        steps := apply(n, i -> powers#i - powers#(i+1));
        c := leadCoefficient f;
        reduced = reduced + sub(c, E)*E_steps;
        f = f - c*product(n, i -> elementary#i^(steps#i)));
    reduced)

checkGroup := (G, n) -> (
    if #G == 0 or not all(G, A -> instance(A, Matrix)) then error "expected a group, as matrixGroup gives it";
    if n =!= null and not all(G, A -> numRows A == n and numColumns A == n) then
        error("expected ", toString n, " by ", toString n, " matrices, to match the variables"))

-- The function that averages f(A x) over the group.
averaging := (G, R) -> (
    checkGroup(G, numgens R);
    if (#G)_R == 0 then error "the characteristic divides the order of the group, so there is no average";
    actions := apply(G, A -> map(R, R, vars R * transpose sub(A, R)));
    f -> sum(actions, action -> action f) / #G)

-- CLO 7.3.
reynolds := (f, G) -> (averaging(G, ring f)) f

-- Molien's theorem: the average of 1/det(1 - t A) counts the invariants of each degree.
molienSeries := (G, t) -> (
    checkGroup(G, null);
    k := frac ring matrix {G};
    if char k > 0 then error "Molien's formula needs characteristic 0";
    T := k(monoid[Variables => 1]);
    classes := tally apply(G, A -> det(1 - T_0*promote(A, T)));
    series := sum(pairs classes, (determinant, count) -> count/determinant) / #G;
    atT := map(ring t, T, {t});
    atT numerator series / atT denominator series)

-- King's algorithm. Invariants generate the ring exactly if they generate the same ideal I as all
-- nonconstant ones do. In each degree it is enough to average the monomials that are standard for
-- I so far, and to keep the averages whose remainders are independent.
invariants := (G, R) -> (
    if not isPolynomialRing R then error("expected a polynomial ring, found ", toString R);
    S := newRing(R, Degrees => {numgens R : 1}, MonomialOrder => GRevLex);
    average := averaging(G, S);
    found := {};
    I := ideal 0_S;
    d := 1;
    while #(standard := first entries lift(basis(d, S/I), S)) > 0 do (
        pivots := {};
        for m in standard do (
            f := average m;
            rest := f % I;
            for pivot in pivots do rest = rest - coefficient(leadMonomial pivot, rest)*pivot;
            if rest != 0 then (
                pivots = append(pivots, rest // leadCoefficient rest);
                found = append(found, f // leadCoefficient f)));
        if #pivots > 0 then I = I + ideal pivots;
        d = d + 1);
    apply(found, f -> (map(R, S, gens R)) f))
