-- The standard systems, as lists of polynomials in a new ring over the field k.

newRing = (k, n, order) -> k[x_0..x_(n-1), MonomialOrder => order]

cyclic = (k, n, order) -> (
    R := newRing(k, n, order);
    sums := apply(toList(1..n-1), d -> sum(n, i -> product(d, j -> R_((i + j) % n))));
    append(sums, product gens R - 1))

katsura = (k, n, order) -> (
    R := newRing(k, n + 1, order);
    u := i -> if abs i <= n then R_(abs i) else 0_R;
    prepend(sum(-n..n, u) - 1, apply(n, m -> sum(-n..n, i -> u(i) * u(m - i)) - u(m))))

eco = (k, n, order) -> (
    R := newRing(k, n, order);
    rows := apply(n - 1, d -> (R_d + sum(n - d - 2, i -> R_i * R_(i + d + 1))) * R_(n-1) - d - 1);
    append(rows, sum(n - 1, i -> R_i) + 1))

noon = (k, n, order) -> (
    R := newRing(k, n, order);
    squares := sum(gens R, v -> v^2);
    apply(gens R, v -> 10*v*(squares - v^2) - 11*v + 10))

adjacentMinors = (k, n) -> (
    R := newRing(k, n^2, GRevLex);
    corners := select(n^2 - n, c -> c % n < n - 1);
    apply(corners, c -> R_c * R_(c + n + 1) - R_(c + 1) * R_(c + n)))

wordField = ZZ/1073741827
