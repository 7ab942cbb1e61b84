-- The usual checks of exercises. Each gives a function of the answer that returns true or feedback.
-- Feedback speaks of the answer alone, and never gives away what was expected.

shown := x -> toString net x

-- An element of R, or its counterpart in a ring that a student has made anew with the same variables.
into := (f, R) -> (
    if not instance(f, RingElement) and not instance(f, Number) then
        error("expected a polynomial, found ", shown f, " of the class ", class f);
    S := ring f;
    alike := isPolynomialRing S and isPolynomialRing R and coefficientRing S === coefficientRing R;
    if S === R then f
    else if alike and isSubset(toString \ support f, toString \ gens R) then sub(f, R)
    else try promote(f, R) else try lift(f, R) else error(shown f, " is not in the ring of the exercise"))

-- The entries of a list, a matrix, an ideal or a basis.
items := a -> (
    if instance(a, VisibleList) then toList a
    else if instance(a, Set) then toList a
    else if instance(a, Matrix) then flatten entries a
    else if instance(a, Ideal) or instance(a, GroebnerBasis) then flatten entries gens a
    else {a})

polynomials := (a, R) -> apply(flatten items a, f -> into(f, R))

spanned := (L, R) -> ideal prepend(0_R, L)

agrees := (a, expected) -> (
    if instance(expected, VisibleList) then
        instance(a, VisibleList) and #a == #expected and all(#a, i -> agrees(a#i, expected#i))
    else if instance(expected, Ideal) then spanned(polynomials(a, ring expected), ring expected) == expected
    else if instance(expected, RingElement) then into(a, ring expected) == expected
    else a === expected or a == expected)

-- The first complaint that `fault` makes of an item, or else the verdict of `rest`.
unlessAny := (L, fault, rest) -> (
    for item in L do (complaint := fault item; if complaint =!= null then return complaint);
    rest())

checkEqual := expected -> a -> agrees(a, expected)

checkMultiple := f -> a -> (
    L := polynomials(a, ring f);
    if #L != 1 then "give one polynomial"
    else if L#0 != 0 and leadCoefficient f * L#0 == leadCoefficient L#0 * f then true
    else if L#0 != 0 and L#0 % f == 0 then "this has a factor too many"
    else false)

sameMembers := (given, expected, alike) -> unlessAny(given,
    a -> if not any(expected, e -> alike(a, e)) then shown a | " does not belong in the list",
    () -> if all(expected, e -> any(given, a -> alike(a, e))) then true
        else "all of these are right, but there are more")

checkSet := expected -> a -> sameMembers(items a, items expected, agrees)

coordinatesOf := p -> if instance(p, VisibleList) then toList p else if instance(p, Number) then {p} else coordinates p

isNear := (p, q) -> #p == #q and all(#p, i -> abs(p#i - q#i) <= 1e-4 * max(1, abs q#i))

checkPoints := expected -> a -> sameMembers(coordinatesOf \ items a, coordinatesOf \ expected, isNear)

-- The verdict of `rest`, if the polynomials G all lie in I.
within := (G, I, rest) -> unlessAny(G, g -> if g % I != 0 then shown g | " is not in the ideal", rest)

generates := (G, I) -> (
    if spanned(G, ring I) == I then true else "these all lie in the ideal, but they generate only a part of it")

checkIdeal := I -> a -> (G := polynomials(a, ring I); within(G, I, () -> generates(G, I)))

-- The first term of f that a leading monomial of L divides, or null.
reducibleTerm := (f, L) -> (
    for t in terms f do if any(L, g -> g != 0 and t % leadMonomial g == 0) then return t)

pairFault := (G, i, j) -> if G#i != 0 and G#j != 0 then (
    r := last divide(sPolynomial(G#i, G#j), select(G, g -> g != 0));
    if r != 0 then concatenate("S(g", toString(i + 1), ", g", toString(j + 1), ") leaves the remainder ", shown r))

checkGroebnerBasis := I -> a -> (
    G := polynomials(a, ring I);
    within(G, I, () -> unlessAny(subsets(#G, 2), pair -> pairFault(G, pair#0, pair#1), () -> generates(G, I))))

checkReducedBasis := I -> a -> (
    verdict := (checkGroebnerBasis I) a;
    if verdict =!= true then return verdict;
    G := polynomials(a, ring I);
    unlessAny(0 ..< #G, i -> (
            t := reducibleTerm(G#i, drop(G, {i, i}));
            if G#i == 0 then "a reduced basis does not contain 0"
            else if t =!= null then concatenate("this is a Gröbner basis, but another leading monomial divides ",
                "the term ", shown t, " of g", toString(i + 1))),
        () -> true))

-- Whether the combination of L with the coefficients Q, plus r, is f.
combines := (f, L, Q, r) -> (
    if #Q != #L then return concatenate("give ", toString(#L), " coefficients, one for each polynomial");
    total := sum(#L, i -> Q#i * L#i) + r;
    if total == f then true else "your combination comes to " | shown total)

checkCofactors := (f, L) -> a -> (R := ring ideal L; combines(into(f, R), L, polynomials(a, R), 0))

checkDivision := (f, L) -> a -> (
    if not instance(a, VisibleList) or #a != 2 then return "give a pair: the list of quotients, and the remainder";
    (Q, r) := (polynomials(a#0, ring f), into(a#1, ring f));
    verdict := combines(f, L, Q, r);
    t := reducibleTerm(r, L);
    if verdict =!= true then verdict
    else if t =!= null then "the term " | shown t | " of the remainder can still be divided"
    else if all(#L, i -> Q#i * L#i == 0 or leadMonomial(Q#i * L#i) <= leadMonomial f) then true
    else "a quotient times its divisor has a larger leading monomial than the dividend")
