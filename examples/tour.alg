-- A first look. Run it with `alg examples/tour.alg`, or see every value with `alg --echo examples/tour.alg`.

-- A ring, and the ideal of a circle and a hyperbola.
R = QQ[x, y]
I = ideal(x^2 + y^2 - 5, x*y - 2)

<< "A Gröbner basis of I: " << flatten entries gens gb I << endl;
<< "The remainder of x^4 modulo I: " << x^4 % I << endl;
<< "I has dimension " << dim I << " and " << degree I << " solutions." << endl;

-- Elimination projects the solutions to the y-axis.
J = eliminate({x}, I)
<< "Eliminating x leaves " << J_0 << " = " << factor J_0 << endl;

-- Saturation removes the solutions on the line x + y = 3.
K = saturate(I, x + y - 3)
<< "Away from x + y = 3 the ideal is " << K << endl;
assert(degree K == 2)

-- x - y vanishes where a circle touches its tangent, but only its square lies in their ideal.
T = ideal(x^2 + y^2 - 2, x + y - 2)
<< "x - y lies in T: " << ((x - y) % T == 0) << "; in its radical: " << radicalContainment(x - y, T) << endl;

-- Homotopy continuation finds all solutions, where formulas no longer help.
F = {x^3 + y^3 - 3*x*y, x^2 + y^2 - 2}
S = solveSystem F
<< "The folium meets a circle in " << #S << " points, of which these are real:" << endl;
for p in sortSolutions realPoints S do << "    " << apply(coordinates p, realPart) << endl;
assert(#S == degree ideal F)
