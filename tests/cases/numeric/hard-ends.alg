-- Each line is the number of distinct solutions and their total multiplicity.
report = F -> (S := solveSystem F; print toString {#S, sum(S, multiplicity)});
-- Classical multiple solutions.
R = QQ[x,y,z];
report {x^3 - y*z, y^3 - x*z, z^3 - x*y}
report {x^4, x^2*y + y^4, z + z^2 - 7*x^3 - 8*x^2}
report((ideal(x - 1, y, z))^2 * ideal(x, y - 2, z^2))
-- Rounded coefficients of very different sizes have solutions beyond 1e9, which are well determined.
C = CC[x,y];
report {5e-5 - 100*x*y^2 + 0.699995*y^3 + 0.004*x, -9e-5 - 0.02*x^2*y + 1e5*x + 9*y - 4e6*x*y^2}
-- Rounding splits a multiple solution, and makes up distant ones.
report {(x - 1/3)^3, (y - 0.1*x)^2}
report {(0.1*x + 0.3*y)^2 - 1, (0.1*x + 0.3*y)*(x - 0.7*y) - 2}
-- The only solution has a coordinate near 1e122.
S = QQ[u_1..u_9];
report append(apply(toList(1..8), i -> u_(i+1) - u_i^2), u_1 - 3)
-- Ill-conditioned roots need more than double-double precision.
U = QQ[t];
report {product(1..24, k -> t - k)}
-- One path of cyclic-4 outruns every precision on its way to infinity. It must not count as failed.
T = QQ[a,b,c,d];
report {a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1}
-- Two roots of Mignotte's polynomial differ by less than 1e-21, and are not a double one.
use U;
report {t^20 - 2*(100*t - 1)^2}
