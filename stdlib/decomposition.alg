-- What follows from the primary decomposition of ideals.

isPrimary := (I, P) -> radical I == P and #(primaryDecomposition I) == 1

-- The intersection of the primary components that pass a test.
keepComponents := (I, test) -> (
    kept := select(primaryDecomposition I, test);
    if #kept == 0 then ideal 1_(ring I) else intersect kept)

topComponents := I -> keepComponents(I, Q -> dim Q == dim I)

localize := (I, P) -> keepComponents(I, Q -> isSubset(Q, P))

-- A prime of codimension c is associated to M exactly if it is minimal over the annihilator of
-- Ext^c(M, R), where R is a polynomial ring (Eisenbud, Huneke and Vasconcelos).
associatedPrimes := M -> (
    if instance(M, Ring) then return ass ideal M;
    Q := ring M;
    R := ring ideal Q;
    P := presentation M;
    if numRows P == 1 then return ass ideal P;
    N := coker(lift(P, R) | gens ideal Q ** id_(R^(numRows P)));
    flatten for c to numgens R list (
        primes := minimalPrimes(ann Ext^c(N, R^1), CodimensionLimit => c);
        apply(primes, prime -> promote(prime, Q))))
