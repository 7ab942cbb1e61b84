-- Affine and projective geometry, after Cox, Little and O'Shea (CLO).

-- A ring with the variables of R, each of degree 1, in an order that compares degrees first.
standardCopy := R -> newRing(R, Degrees => {numgens R : 1}, MonomialOrder => GRevLex)

-- The same polynomials in a ring whose variables stand, in order, for those of their own.
moveTo := (S, value) -> (map(S, ring value, take(gens S, numgens ring value))) value

-- The degree by which `homogenize` counts each variable.
weightsOf := R -> apply(degrees R, first)

checkPolynomialRing := R -> if not isPolynomialRing R or isField R then
    error("expected polynomials of a polynomial ring, found elements of ", toString R)

-- CLO 8.4: homogenize a Gröbner basis in a graded order. The given generators may not be enough.
projectiveClosure := (I, h) -> (
    R := ring h;
    checkPolynomialRing R;
    I = promote(ideal I, R);
    if index h === null then error("expected a variable, found ", toString h);
    if member(h, support I) then error("the ideal already involves ", toString h);
    graded := newRing(R, MonomialOrder => {Weights => weightsOf R});
    ideal homogenize(moveTo(R, gens gb moveTo(graded, I)), h))

-- CLO 3.4: the points at which a curve of the family F = 0 meets its neighbours.
envelope := (F, t) -> eliminate(t, ideal(F, diff(t, F)))

-- CLO 9.6: the Jacobian criterion, which is right if all components have one dimension.
singularLocus := X -> (
    Q := if instance(X, Ideal) then ring X / X else X;
    I := ideal presentation first flattenRing Q;
    if I == 1 then Q else ring I / (I + minors(codim I, jacobian I)))

-- CLO 9.7: homogenize by a new variable h, and take a basis in an order that prefers high powers
-- of h. The lowest forms of its members, at h = 1, generate those of the whole ideal.
tangentCone := {Strategy => null} >> unused -> I -> (
    R := ring I;
    if isQuotientRing R then return trim promote(tangentCone lift(I, ambient R), R);
    checkPolynomialRing R;
    S := (coefficientRing R)(monoid[Variables => numgens R + 1,
        Degrees => prepend(1, weightsOf R), MonomialOrder => Eliminate 1]);
    padded := ideal homogenize((map(S, R, drop(gens S, 1))) gens I, S_0);
    trim ideal (map(R, S, prepend(1, gens R))) leadTerm(1, padded))

-- CLO 8.7: the dimension of the local ring at the point modulo f and g. Adding x^n and y^n removes
-- the other points. Once the dimension is below n, they remove nothing more (Nakayama's lemma).
intersectionMultiplicity := (f, g, point) -> (
    curves := matrix {{f, g}};
    R := ring curves;
    checkPolynomialRing R;
    if numgens R != 2 then error("expected a ring in two variables, found ", toString R);
    if #point != 2 or not all(point, isConstant) then error "expected a point {a, b}";
    S := standardCopy R;
    moved := (map(S, R, {S_0 + sub(point#0, S), S_1 + sub(point#1, S)})) curves;
    if gcd(moved_(0,0), moved_(0,1)) % ideal gens S == 0 then return infinity;
    n := 2;
    while (count := degree ideal(moved, S_0^n, S_1^n)) >= n do n = 2*count;
    count)

-- CLO 8.6: complete one square after another.
diagonalizeQuadric := q -> (
    R := ring q;
    checkPolynomialRing R;
    if any(exponents q, e -> sum e != 2) then error "expected a form all of whose terms have degree 2";
    if char R == 2 then error "squares cannot be completed in characteristic 2";
    if not isField coefficientRing R then error "expected coefficients in a field";
    change := id_R;
    replace := (x, image) -> (step := map(R, R, {x => image}); q = step q; change = step * change);
    for x in gens R do if diff(x, q) != 0 then (
        if coefficient(x^2, q) == 0 then (
            -- With x*y but no x^2, one of y + x and y - x for y brings a square.
            y := first support diff(x, q);
            replace(y, if coefficient(x*y, q) + coefficient(y^2, q) != 0 then y + x else y - x));
        replace(x, 2*x - (1/(2*coefficient(x^2, q)))*diff(x, q)));
    (q, change))

-- CLO 5.6: R/I is finite over d = dim I variables if, at infinity, V(I) misses their common zeros.
-- Adding general multiples of the other variables to them makes it so. Small multiples come first.
noetherNormalization := {Verbose => false, RandomRange => 0, LimitList => null} >> unused -> I -> (
    if instance(I, Ring) then I = ideal I;
    R := ring I;
    checkPolynomialRing R;
    if I == 1 then error "the unit ideal has no Noether normalization";
    n := numgens R;
    d := dim I;
    S := newRing(R, Degrees => {n : 1}, MonomialOrder => {Weights => {n : 1}});
    atInfinity := ideal leadTerm(1, moveTo(S, I));
    multiple := size -> if char R > 0 and size > 3 then random coefficientRing R else random(-size, size);
    for attempt to 500 do (
        variables := if attempt < 20 then gens S else random gens S;
        (others, free) := (take(variables, n - d), take(variables, -d));
        f := map(S, S, apply(gens S, y -> if member(y, free) then y + sum(others, x -> multiple attempt * x) else y));
        if dim(f atInfinity + ideal(0_S, free)) == 0 then (
            f = map(R, R, moveTo(R, matrix f));
            return (f, f I, apply(free, y -> R_(index y)))));
    error "no linear change was found: the field of coefficients may be too small to have one")

-- The ideal of the curve (1 : t^a : t^b : ...), in the first variables of R.
monomialCurveIdeal := (R, powers) -> (
    checkPolynomialRing R;
    if #powers == 0 or not all(powers, a -> instance(a, ZZ) and a > 0) then error "expected positive integers";
    if numgens R <= #powers then error("the ring needs at least ", toString(#powers + 1), " variables");
    k := coefficientRing R;
    line := k(monoid[Variables => 2]);
    space := k(monoid[Variables => #powers + 1]);
    images := apply(prepend(0, powers), a -> line_{max powers - a, a});
    ideal moveTo(R, mingens kernel map(line, space, images)))
