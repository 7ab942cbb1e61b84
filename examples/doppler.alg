-- Where is a transmitter of known frequency, and how does it move? Each of four receivers at rest
-- hears a shifted frequency, which tells it the square k of the transmitter's speed towards it.
R = QQ[x, y, u, v, k_0..k_3];
K = toList(k_0..k_3);
receivers = {{0, 0}, {5, -1}, {-3, 4}, {7, 6}};
F = apply(receivers, K, (r, k) -> k*((r#0 - x)^2 + (r#1 - y)^2) - ((r#0 - x)*u + (r#1 - y)*v)^2);

-- Monodromy finds all solutions for generic measurements, once.
(generic, starts) = monodromySolve(F, K);
print("solutions for generic measurements: " | #starts)

-- A transmitter at (2, 1) with velocity (1, 3) is among the few real candidates.
measured = apply(receivers, r -> ((r#0 - 2) + 3*(r#1 - 1))^2 / ((r#0 - 2)^2 + (r#1 - 1)^2));
candidates = sortSolutions realPoints parameterHomotopy(F, K, generic, starts, measured);
scan(candidates, print)
assert any(candidates, p -> areEqual(p, point {{2, 1, 1, 3}}))
