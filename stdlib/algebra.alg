-- Constructions on rings, matrices and modules that are a few lines of simpler ones.

-- A relation c*x + g, with c a constant and g free of x, makes the variable x superfluous.
minimalPresentation := {Exclude => {}} >> o -> X -> (
    if instance(X, Ring) and (isField X or not isQuotientRing X) then return X;
    I := ideal presentation first flattenRing(if instance(X, Ring) then X else ring X / X);
    R := ring I;
    excluded := apply(o.Exclude, x -> if instance(x, ZZ) then x else index x);
    kept := gens R;
    solves := (f, x) -> not member(index x, excluded) and diff(x, f) != 0 and degree(x, f) == 1 and isConstant diff(x, f);
    while (i := position(I_*, f -> any(kept, x -> solves(f, x)))) =!= null do (
        x := first select(kept, x -> solves(I_i, x));
        I = (map(R, R, {x => x - I_i // diff(x, I_i)})) I;
        kept = delete(x, kept));
    S := (coefficientRing R)(monoid[kept, Degrees => apply(kept, degree)]);
    J := ideal compress sub(gens I, S);
    if instance(X, Ring) then S/J else J)

-- The sign of a term alternates with the position of the factor that leaves the wedge product.
koszul := arguments -> (
    if instance(arguments, Matrix) then
        return chainComplex apply(max(1, numColumns arguments), i -> koszul(i + 1, arguments));
    (k, row) := arguments;
    if numRows row != 1 then error "expected a matrix of one row";
    (upper, lower) := (subsets(numColumns row, k), subsets(numColumns row, k - 1));
    place := hashTable apply(#lower, i -> lower#i => i);
    map(exteriorPower(k - 1, source row), exteriorPower(k, source row), flatten apply(#upper, j ->
        apply(k, i -> (place#(drop(upper#j, {i, i})), j) => (-1)^i*row_(0, upper#j#i)))))

-- Expansion along the first row.
pfaffians := (k, M) -> (
    if M + transpose M != 0 then error "expected a skew-symmetric matrix";
    pfaffian := null;
    pfaffian = memoize(rows -> if #rows == 0 then 1_(ring M) else
        sum(1..#rows - 1, j -> (-1)^(j + 1)*M_(rows#0, rows#j)*pfaffian drop(drop(rows, {j, j}), 1)));
    found := if odd k then {} else apply(subsets(numRows M, max(k, 0)), pfaffian);
    ideal compress matrix(ring M, {found}))

-- The products of k entries of a row.
symmetricPower := (k, row) -> (
    if numRows row != 1 then error "expected a matrix of one row";
    gens (ideal row)^k)

directSum := summands -> fold((M, N) -> M ++ N, if instance(summands, VisibleList) then summands else {summands})

-- The combinations of the columns of f that lie in the image of g.
modulo := (f, g) -> (syz(f | g))^(toList(0..numColumns f - 1))

content := f -> ideal matrix(coefficientRing ring f, {apply(terms f, leadCoefficient)})

-- The highest power of the first variable that occurs, and its coefficient.
topCoefficients := f -> (
    if isConstant f then return (1_(ring f), f);
    x := first support f;
    power := x^(degree(x, f));
    (power, contract(power, f)))

weightRange := (weights, f) -> (
    values := apply(exponents f, e -> sum(min(#e, #weights), i -> e#i*weights#i));
    (min values, max values))

tensor := (M, N) -> M ** N

isIsomorphism := f -> isSurjective f and isInjective f

-- Unchanged by the choice of presentation.
fittingIdeal := (i, M) -> (P := presentation M; minors(max(0, numRows P - i), P))

-- The entries keep their order, column after column.
reshape := (F, G, M) -> (
    if numgens F*numgens G != numRows M*numColumns M then error "expected as many entries as the matrix has";
    items := flatten entries transpose M;
    map(F, G, (i, j) -> items#(j*numgens F + i)))

permanents := (k, M) -> (
    permanent := (rows, columns) -> sum(permutations columns, p -> product(k, i -> M_(rows#i, p#i)));
    ideal compress matrix(ring M, {flatten table(subsets(numColumns M, k), subsets(numRows M, k),
        (columns, rows) -> permanent(rows, columns))}))
