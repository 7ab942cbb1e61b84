-- Areas from side lengths, found from coordinates and checked against the classical formulas.
areas = F -> sort apply(realPoints solveSystem F, p -> realPart last coordinates p);

-- A triangle with vertices (0, 0), (c, 0) and (x, y), and signed area A.
R = QQ[x, y, A];
(a, b, c) = (13, 14, 15);
s = (a + b + c)/2;
triangle = areas {x^2 + y^2 - b^2, (x - c)^2 + y^2 - a^2, 2*A - c*y};
print triangle
assert areEqual(max triangle, sqrt(s*(s - a)*(s - b)*(s - c)))

-- A quadrilateral (0, 0), (a, 0), (x, y), (u, v) in a circle with centre (a/2, k).
Q = QQ[x, y, u, v, k, A];
(a, b, c, d) = (4, 5, 7, 10);
s = (a + b + c + d)/2;
quadrilateral = areas {(x - a)^2 + y^2 - b^2, (x - u)^2 + (y - v)^2 - c^2, u^2 + v^2 - d^2,
    x^2 + y^2 - a*x - 2*k*y, u^2 + v^2 - a*u - 2*k*v, 2*A - a*y - x*v + u*y};
print quadrilateral
assert areEqual(max quadrilateral, sqrt((s - a)*(s - b)*(s - c)*(s - d)))
