-- Random ideals, dense enough for sweeps of sixteen rows, against Buchberger's algorithm.
setRandomSeed 1
for k in {QQ, ZZ/2, ZZ/3, ZZ/32003, ZZ/2147483647} do (
    n := if k === QQ then 4 else 6;
    R := k[x_1..x_n];
    L := apply(n, i -> random(2, R) + random(1, R) + 1);
    print(gens gb(ideal L, Strategy => F4) == gens gb(ideal L, Strategy => Buchberger));
    S := k[y_1..y_3, MonomialOrder => Lex];
    M := apply(3, i -> S_i^2 + random(1, S) + 1);
    print(gens gb(ideal M, Strategy => FGLM) == gens gb(ideal M, Strategy => Buchberger)))
