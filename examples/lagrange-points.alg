-- The five places where a satellite can rest in the frame that turns with the Earth and the Moon.
-- The bodies have masses 1 - m and m, and sit at (-m, 0) and (1 - m, 0).
-- The reciprocal distances u and w to them make the equations polynomial.
R = QQ[x, y, u, w];
m = 1215/100000;
F = {x - (1 - m)*(x + m)*u^3 - m*(x - 1 + m)*w^3, y*(1 - (1 - m)*u^3 - m*w^3),
    u^2*((x + m)^2 + y^2) - 1, w^2*((x - 1 + m)^2 + y^2) - 1};
S = solveSystem F;
physical = select(realPoints S, p -> all(drop(coordinates p, 2), z -> realPart z > 0));
scan(physical, p -> print apply(take(coordinates p, 2), realPart))
assert((certify(F, physical))#"real" == 5)

-- Two of them form equilateral triangles with the bodies.
assert(number(physical, p -> areEqual(drop(coordinates p, 2), {1, 1})) == 2)
