-- The course that `alg learn` offers. The names of the exercises are keys of saved progress: keep them.

---- Polynomials and monomial orders

R = QQ[x, y]

exercise("expand", ///
The ring R = QQ[x,y] is ready, so x and y are its variables. A product needs a *, and ^ is a power.
Simplify (x + 2y)^2 - 4xy. Try things at the prompt, then hand in your result as answer(...).
///, checkEqual(x^2 + 4*y^2),
    Hint => {"Type (x + 2*y)^2 - 4*x*y.", "oo is the last value shown, so answer(oo) hands it in."})

vanishesAt := points -> f -> (
    missed := select(points, p -> sub(f + 0*x, {x => p#0, y => p#1}) != 0);
    if f == 0 then "the polynomial must not be 0"
    else if #missed == 0 then true else "it does not vanish at " | toString first missed)

exercise("vanishing", ///
Give a nonzero polynomial in x and y that vanishes at the points (1, 2) and (3, 4).
///, vanishesAt {(1, 2), (3, 4)},
    Hint => {"sub(f, {x => 1, y => 2}) is the value of f at the first point.", "A line will do."})

R = ZZ/2[x, y]

exercise("small-field", ///
Now R = ZZ/2[x,y]. Over a finite field a nonzero polynomial can vanish everywhere.
Give one that vanishes at all four points of the plane.
///, vanishesAt {(0, 0), (0, 1), (1, 0), (1, 1)},
    Hint => "Which polynomial in x alone has the roots 0 and 1?")

R = QQ[x, y, z]
f = 2*x^3 - 5*x^2*y*z^3 + 3*x*y^4*z + y^5

exercise("lex", ///
Let f = 2*x^3 - 5*x^2*y*z^3 + 3*x*y^4*z + y^5, with x > y > z.
What is its leading term, coefficient included, in the lexicographic order?
///, checkEqual(2*x^3),
    Hint => "Lex compares the exponents of x, and looks at y only to break a tie.")

exercise("graded-lex", ///
What is the leading term of f = 2*x^3 - 5*x^2*y*z^3 + 3*x*y^4*z + y^5 in the graded lexicographic order?
///, checkEqual(-5*x^2*y*z^3),
    Hint => "Keep the terms of the highest total degree, and compare those by lex.")

exercise("grevlex", ///
And what is the leading term of f = 2*x^3 - 5*x^2*y*z^3 + 3*x*y^4*z + y^5 in graded reverse lex?
///, checkEqual(3*x*y^4*z),
    Hint => {"Among the terms of the highest degree, the one with the least z wins.",
        "Rings have this order unless you ask for another, so leadTerm f tells you."})

exercise("sorting", ///
Put the list {x*z, y^2, x, z^3, x*y} in decreasing order for graded reverse lex.
///, checkEqual {z^3, x*y, y^2, x*z, x},
    Hint => "You can compare two monomials at the prompt: y^2 > x*z.")

R = QQ[x, y]

exercise("weights", ///
A weight order gives x^i*y^j the weight a*i + b*j. Find positive integers {a, b} for which
the middle term of x^4 + x^3*y + y^3 is heavier than both of the others.
///, w -> (
        (a, b) := toSequence w;
        if not all(w, n -> instance(n, ZZ) and n > 0) then "the weights must be positive integers"
        else if 3*a + b > max(4*a, 3*b) then true else "the three terms weigh " | toString {4*a, 3*a + b, 3*b}),
    Hint => "Write down the two inequalities. They confine b/a to an interval.")

---- Division

R = QQ[x]
f = x^4 + 2*x - 1
g = x^2 - x + 1

exercise("long-division", ///
Divide f = x^4 + 2*x - 1 by g = x^2 - x + 1, and give the quotient and the remainder as answer(q, r).
///, checkDivision(f, {g}),
    Hint => {"Cancel the leading term of f by a multiple of g, and repeat.", "f // g and f % g do it for you."})

f = x^4 - 1
g = x^3 + 2*x^2 + x + 2

exercise("one-generator", ///
Every ideal of QQ[x] has a single generator. Find one for the ideal of f = x^4 - 1 and g = x^3 + 2*x^2 + x + 2.
///, checkMultiple gcd(f, g),
    Hint => "Euclid's algorithm: replace f by f % g, exchange the two, and go on until a remainder is 0.")

R = QQ[x, y]
f = x^2*y + x*y^2 + 3
L = {x*y - 2, y^2 + 1}

exercise("division", ///
Divide f = x^2*y + x*y^2 + 3 by the list L = {x*y - 2, y^2 + 1} in grevlex.
Give the quotients and the remainder as answer({q1, q2}, r).
///, checkDivision(f, L),
    Hint => "Do it by hand first. Then `explain divide(f, L)` shows each step.")

exercise("order-of-divisors", ///
The remainder depends on the order of the divisors. What is the remainder of f = x^2*y + x*y^2 + 3
if you always try y^2 + 1 before x*y - 2?
///, checkEqual last divide(f, reverse L),
    Hint => "explain divide(f, reverse L)")

exercise("hidden-member", ///
So division by L = {x*y - 2, y^2 + 1} is no test of membership.
Find a polynomial in the ideal of L whose remainder on division by L is not 0.
///, h -> (
        if h % ideal L != 0 then "that is not in the ideal"
        else if last divide(h, L) != 0 then true else "its remainder is 0"),
    Hint => "Multiply the two so that their leading terms become equal, and subtract.")

---- Monomial ideals

I = ideal(x^3*y, x^2*y^2, x^4*y^2, x*y^5, x^2*y^3, y^4)

exercise("minimal-generators", ///
List the minimal generators of I = ideal(x^3*y, x^2*y^2, x^4*y^2, x*y^5, x^2*y^3, y^4).
///, checkSet {x^3*y, x^2*y^2, y^4},
    Hint => {"Drop each monomial that another divides.", "They are the corners in `plot I`."})

I = ideal(x^3, x*y, y^2)

exercise("standard-monomials", ///
List all the monomials that do not lie in I = ideal(x^3, x*y, y^2).
///, checkSet {1_R, x, x^2, y},
    Hint => "They lie under the staircase in `plot I`. Do not forget 1.")

exercise("staircase", ///
Give a monomial ideal of QQ[x,y] with three minimal generators that leaves out exactly seven monomials.
///, a -> (
        J := trim ideal a;
        if any(J_*, m -> size m != 1) then "the generators must be monomials"
        else if numgens J != 3 then "it has " | toString numgens J | " minimal generators"
        else if dim J > 0 then "it leaves out infinitely many monomials"
        else if degree J == 7 then true else "it leaves out " | toString degree J | " monomials"),
    Hint => "You need a power of x, a power of y, and one corner between them.")

---- Gröbner bases

f = x^2*y - 3
g = 2*x*y^2 - x

exercise("s-polynomial", ///
Compute S(f, g) for f = x^2*y - 3 and g = 2*x*y^2 - x in grevlex.
///, checkEqual sPolynomial(f, g),
    Hint => "S(f, g) = m/LT(f)*f - m/LT(g)*g, where m is the least common multiple of the leading monomials.")

I = ideal(x^2 - y, x*y - 1)

exercise("buchberger", ///
Extend the list {x^2 - y, x*y - 1} to a Gröbner basis of its ideal I, in grevlex.
///, checkGroebnerBasis I,
    Hint => {"Add the remainder of the S-polynomial, and then check the new pairs.", "explain gb I"})

exercise("normal-form", ///
Division by a Gröbner basis leaves a unique remainder. What is that of x^5 modulo I = ideal(x^2 - y, x*y - 1)?
///, checkEqual(x^5 % I),
    Hint => {"Modulo I, x^3 equals x*y.", "f % I is the remainder of f."})

exercise("cofactors", ///
Show that y^3 - 1 lies in I: find {a, b} with a*(x^2 - y) + b*(x*y - 1) = y^3 - 1.
///, checkCofactors(y^3 - 1, I_*),
    Hint => {"x^2*y^2 - 1 is a multiple of x*y - 1.", "explain((y^3 - 1) % I)"})

R = QQ[x, y, MonomialOrder => Lex]
L = {x - y^2 + y^3 - 1, y^3 - 1, x*y^3 - x}

exercise("reduced-basis", ///
In lex with x > y, L = {x - y^2 + y^3 - 1, y^3 - 1, x*y^3 - x} is a Gröbner basis. Make it reduced.
///, checkReducedBasis ideal L,
    Hint => "Drop a member whose leading monomial is a multiple of another's. Then divide each by the rest.")

R = QQ[x, y, z, MonomialOrder => Lex]
I = ideal(x + y + z - 6, x - y + z - 2, 2*x + y - z - 1)

exercise("linear-system", ///
For linear equations Buchberger's algorithm is Gaussian elimination.
Give the reduced basis of I = ideal(x + y + z - 6, x - y + z - 2, 2*x + y - z - 1).
///, checkReducedBasis I,
    Hint => "gens gb I")

R = QQ[x, y]

exercise("odd-one-out", ///
Two of these ideals are equal. What is the number of the other?
    1. ideal(x + y, x - y)      2. ideal(x, y + x^2)      3. ideal(x + x*y, y + x*y)
///, checkEqual 3,
    Hint => "Ideals are equal exactly when their reduced bases are. At the prompt, I == J compares them.")

---- Elimination

I = ideal(x^2 + y^2 - 5, x*y - 2)

exercise("eliminate", ///
Find a generator for the polynomials in y alone that lie in I = ideal(x^2 + y^2 - 5, x*y - 2).
///, checkMultiple(y^4 - 5*y^2 + 4),
    Hint => "explain eliminate({x}, I)")

exercise("back-substitution", ///
Now solve x^2 + y^2 = 5, x*y = 2. Give the solutions as a list {{x1, y1}, {x2, y2}, ...}.
///, checkSet {{1, 2}, {2, 1}, {-1, -2}, {-2, -1}},
    Hint => {"factor(y^4 - 5*y^2 + 4), and find x for each root.", "plot I_* shows the two curves."})

exercise("extension", ///
Not every partial solution extends. For which number y is there no x with x*y - 2*x - 1 = 0?
///, checkEqual 2,
    Hint => "Extension can fail only where the leading coefficient in x vanishes.")

R = QQ[t, x, y]

exercise("implicit-curve", ///
In R = QQ[t,x,y], find the equation in x and y of the curve x = t^2 - 1, y = t^3 - t.
///, checkMultiple(y^2 - x^3 - x^2),
    Hint => "Eliminate t from ideal(x - (t^2 - 1), y - (t^3 - t)). Then plot the result.")

exercise("rational-curve", ///
Find the equation of the curve x = 1/(1 + t^2), y = t/(1 + t^2).
///, checkMultiple(x^2 + y^2 - x),
    Hint => {"Clear the denominators, and eliminate t.", "implicitize {x => 1/(1 + t^2), y => t/(1 + t^2)}"})

exercise("envelope", ///
The lines y = 2*t*x - t^2, one for each t, all touch one curve. Find its equation.
///, checkMultiple(y - x^2),
    Hint => "With F = y - 2*t*x + t^2, eliminate t from F and diff(t, F).")

R = QQ[x, a]

exercise("resultant", ///
In R = QQ[x,a], list the numbers a for which x^2 + a*x + 2 and x^2 + 2*x + a have a common root.
///, checkSet {2, -3},
    Hint => "factor resultant(x^2 + a*x + 2, x^2 + 2*x + a, x)")

exercise("discriminant", ///
List the numbers a for which x^3 - 3*x + a has a repeated root.
///, checkSet {2, -2},
    Hint => "A repeated root is also a root of the derivative.")

R = QQ[l, x, y, v]

exercise("lagrange", ///
What is the largest value of x*y on the ellipse x^2 + 4*y^2 = 8?
The ring QQ[l,x,y,v] has room for a multiplier l and the value v.
///, checkEqual 2,
    Hint => "Eliminate l, x and y from y - 2*l*x, x - 8*l*y, the ellipse, and v - x*y.")

R = QQ[x, y]
f = y^2 - 2*y - x^3 + 3*x - 1

exercise("singular-point", ///
Find the singular point {x, y} of the curve f = y^2 - 2*y - x^3 + 3*x - 1.
///, checkEqual {1, 1},
    Hint => {"There f and both of its derivatives vanish.", "gens gb ideal(f, diff(x, f), diff(y, f)), and plot f."})

---- Ideals and varieties

exercise("no-solutions", ///
The equations x*y - 1 = 0 and x^2 = 0 have no solution, so by the Nullstellensatz 1 is in their ideal.
Find {a, b} with a*(x*y - 1) + b*x^2 = 1.
///, checkCofactors(1, {x*y - 1, x^2}),
    Hint => "Multiply x*y - 1 by x*y + 1.")

I = ideal(x^2, y^3)

exercise("radical-member", ///
x + y vanishes wherever I = ideal(x^2, y^3) does. What is the least m with (x + y)^m in I?
///, checkEqual 4,
    Hint => {"Which terms of the binomial expansion lie outside I?", "explain radicalContainment(x + y, I)"})

I = ideal(x^2 - 2*x*y + y^2, y^3 - y^2)

exercise("radical", ///
Give generators of the radical of I = ideal(x^2 - 2*x*y + y^2, y^3 - y^2).
///, checkIdeal ideal(x - y, y^2 - y),
    Hint => "Factor the generators. The radical holds all that vanishes at the two solutions.")

exercise("union", ///
Give generators of the ideal of all polynomials that vanish at both (0, 0) and (1, 2).
///, checkIdeal ideal(y - 2*x, x^2 - x),
    Hint => {"A union of varieties belongs to the intersection of their ideals.",
        "explain intersect(ideal(x, y), ideal(x - 1, y - 2))"})

I = ideal(x^2*y, x*y^2)

exercise("quotient", ///
For I = ideal(x^2*y, x*y^2), give generators of I : x, the ideal of all f with x*f in I.
///, checkIdeal ideal(x*y, y^2),
    Hint => "For a monomial ideal, divide each generator by x if you can.")

exercise("saturation", ///
Give generators of the saturation of I = ideal(x^2*y, x*y^2) by x: the f with x^m*f in I for some m.
///, checkIdeal ideal y,
    Hint => {"Take the quotient by x until nothing changes.", "explain saturate(I, x)"})

I = ideal(x^2 + y^2 - 2, x - y)

exercise("not-prime", ///
Show that I = ideal(x^2 + y^2 - 2, x - y) is not prime: give {f, g}, neither in I, with f*g in I.
///, a -> (
        if #a != 2 then "give two polynomials"
        else if any(a, f -> f % I == 0) then "one of them lies in I"
        else if product a % I == 0 then true else "their product is not in I"),
    Hint => "The variety has two points. Let f vanish at one, and g at the other.")

R = QQ[x, y, z]

exercise("components", ///
List the prime ideals of the irreducible components of the variety x*y = x*z = 0.
///, checkSet {ideal x, ideal(y, z)},
    Hint => {"Either x is 0 or it is not.", "minimalPrimes ideal(x*y, x*z)"})

---- Quotient rings, dimension and applications

R = QQ[x]

exercise("inverse", ///
QQ[x] modulo x^3 - 2 is a field. Give a polynomial that is the inverse of x + 1 there.
///, h -> (
        r := (x + 1)*h % (x^3 - 2);
        if r == 1 then true else "its product with x + 1 leaves the remainder " | toString r),
    Hint => "x + 1 divides x^3 + 1, which is a constant in that field.")

R = QQ[x, y, z]

exercise("minimal-polynomial", ///
Find the minimal polynomial over QQ, in the variable z, of sqrt(2) + sqrt(5).
///, checkMultiple(z^4 - 14*z^2 + 9),
    Hint => "Eliminate x and y from x^2 - 2, y^2 - 5 and z - x - y.")

R = QQ[x, y]
I = ideal(x^3 - y, y^2 - x*y)

exercise("counting", ///
How many complex solutions has I = ideal(x^3 - y, y^2 - x*y), counted with multiplicity?
///, checkEqual 6,
    Hint => {"As many as there are monomials outside the ideal of leading terms.", "plot leadTerm I, or degree I."})

R = QQ[x, y, z, w]
I = ideal(x*y, x*z, z*w)

exercise("dimension", ///
What is the dimension of the variety of I = ideal(x*y, x*z, z*w) in four-dimensional space?
///, checkEqual 2,
    Hint => {"How few variables must you set to 0 to make every generator vanish?", "explain dim I"})

R = QQ[x, y, z, h]

exercise("projective-closure", ///
In QQ[x,y,z,h], give generators of the homogenisation by h of ideal(y - x^2, z - x*y).
///, checkIdeal ideal(y*h - x^2, z*h - x*y, y^2 - x*z),
    Hint => "Homogenising these two generators is not enough. Homogenise a grevlex Gröbner basis.")

R = QQ[x, y, s, p, MonomialOrder => Lex]

exercise("symmetric", ///
Write x^3 + y^3 as a polynomial in s = x + y and p = x*y. The ring is QQ[x,y,s,p] in lex.
///, checkEqual(s^3 - 3*s*p),
    Hint => "Take its remainder modulo ideal(x + y - s, x*y - p).")

R = QQ[a, b, c, d]

exercise("colouring", ///
Colour the corners a, b, c, d of a square with cube roots of 1. Neighbours a and b differ exactly when
a^2 + a*b + b^2 = 0. In how many ways can all four pairs of neighbours differ?
///, checkEqual 18,
    Hint => "Take the degree of the ideal of a^3 - 1 and the four equations of the sides.")

R = QQ[x, y]

exercise("hypothesis", ///
Geometric theorems are proved by turning them into polynomials.
Which polynomial vanishes exactly when (x, y) is as far from (0, 0) as from (4, 2)?
///, checkMultiple(2*x + y - 5),
    Hint => "Subtract the squares of the two distances.")

exercise("pseudo-remainder", ///
Wu's method divides without fractions. Multiply x^2 + y by y^2, and divide by y*x - 1 as polynomials in x.
What is the remainder?
///, checkEqual(y^3 + 1),
    Hint => "explain pseudoDivide(x^2 + y, y*x - 1, x)")

---- Numerical solving

R = QQ[x]

exercise("real-roots", ///
How many real roots has x^5 - 4*x + 2?
///, checkEqual 3,
    Hint => {"plot(x^5 - 4*x + 2) suggests the number.", "sturmCount(x^5 - 4*x + 2) proves it."})

exercise("newton", ///
Take one step of Newton's method for x^2 - 2 from the point 3/2. Give the exact fraction.
///, checkEqual(17/12),
    Hint => "The step goes from a to a - f(a)/f'(a).")

R = QQ[x, y]
F = {x*y - 1, x^2*y + y - 3}

exercise("bezout", ///
A total-degree homotopy follows one path for each solution that Bézout's bound allows.
How many paths is that for F = {x*y - 1, x^2*y + y - 3}?
///, checkEqual 6,
    Hint => "The bound is the product of the degrees.")

exercise("start-system", ///
For F those paths start at the solutions of x^2 - 1 = y^3 - 1 = 0. List them as {{x1, y1}, ...}.
Five decimals are enough, and ii is the imaginary unit.
///, checkPoints flatten table({1, -1}, {0, 1, 2}, (u, k) -> {u, exp(2*pi*ii*k/3)}),
    Hint => "The cube roots of 1 are exp(2*pi*ii*k/3). See also `help totalDegreeStartSystem`.")

exercise("paths-to-infinity", ///
How many of the six paths for F = {x*y - 1, x^2*y + y - 3} go to infinity?
///, checkEqual 4,
    Hint => {"Each of the others ends at a solution.", "explain solveSystem F"})

F = {x^2 + y^2 - 3, y - x^2 + 1}

exercise("real-solutions", ///
List the real solutions of F = {x^2 + y^2 - 3, y - x^2 + 1}, to five decimals.
///, checkPoints {{sqrt 2, 1}, {-sqrt 2, 1}},
    Hint => "realPoints solveSystem F, and compare with plot F.")

F = {y - x^2, y^2 - x^5}

exercise("multiple-solution", ///
Several paths can end at one singular solution. How many end at the origin for F = {y - x^2, y^2 - x^5}?
///, checkEqual 4,
    Hint => {"As many as its multiplicity. Put x^2 for y in the second polynomial.",
        "apply(solveSystem F, multiplicity)"})
