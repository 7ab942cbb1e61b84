-- Ordinary and extreme values of every kind, made afresh at each call since functions may change them.
samples = () -> (
    (x, y, z, t, a) := (local x, local y, local z, local t, local a);
    R := QQ[x, y, z];
    (X, Y, Z) := toSequence gens R;
    S := ZZ/2[t, MonomialOrder => Lex];
    I := ideal(X^2 - Y, X*Y - Z);
    Q := R/I;
    K := frac(QQ[a]);
    T := K[local u, local v, Degrees => {{1, 0}, {0, 2}}];
    M := matrix {{X, Y}, {Z, 0}};
    loop := new MutableList;
    loop#0 = loop;
    {
        null, true, 0, 1, -1, 2, 3, 2^31, 2^63 - 1, -2^63, 10^30, 1/2, 0/1, -7/3,
        0., 1.5, -1e308, 1e-320, 2p100, log 0, log 0 - log 0, ii, pi, infinity, -infinity,
        "", "a", "é\n(", "x2y", "a" || "bc", symbol unset, unset_(1, 2), Lex,
        {}, {0}, {1, 2}, {2, -1, 0}, {2^62, 2^62}, {null}, {{}}, {{1, 2}, {3, 4}}, {{1}, {2, 3}}, {1.5, ii},
        (), 1:1, (1, 2), [], [unset], 1 => 2, Strategy => 0, loop, factor 12, new Product from {1},
        new Option from {}, first partitions 3, hashTable {}, new MutableHashTable from {1 => 2},
        set {1, 2}, tally {1, 1}, new Tally from {1 => "a"},
        identity, i -> true, (i, j) -> i, gens, List, Type, new Type of HashTable,
        ZZ, QQ, RR, CC, ZZ/2, GF 4, QQ[], ZZ[local w], R, S, Q, K, T,
        0_R, 1_R, X, X^2 - Y/2, X^30000, S_0^2 + 1, Q_0, 1/K_0, T_0*K_0 + T_1, 1_(ZZ/2), X/Y, (RR[local r])_0^2 - 2,
        {X}, {X, Y}, {X^2 - 1, Y - X, Z^2}, {X, S_0}, {0_R}, {X => 1}, {X => Y, Y => 1/2, Z => 0},
        I, ideal 0_R, ideal 1_R, ideal(X^2 - 2, Y^2, Z - X), ideal(X*Y, X*Z), ideal 6, ideal(S_0^2), ideal Q_1, ideal T_0, gb I,
        M, vars R, matrix {{1, 2}, {2, 4}}, matrix {{1.5}}, matrix {{1/2}, {3}}, map(R^0, R^2, 0), M_0, mutableMatrix M,
        R^0, R^2, ZZ^1, coker M, image M, res ideal(X, Y), map(R, R, {Y, X, 0}), map(S, R)
    })
