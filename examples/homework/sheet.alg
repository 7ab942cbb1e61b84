-- A sheet of exercises. Students work on it with `alg learn examples/homework/sheet.alg`, and
-- `alg grade examples/homework/sheet.alg examples/homework/submissions` marks what they hand in.

R = QQ[x, y]
I = ideal(x^2 + y^2 - 5, x*y - 2)

exercise("basis", "Give a Gröbner basis of I = ideal(x^2 + y^2 - 5, x*y - 2) in grevlex.",
    checkGroebnerBasis I,
    Points => 2, Hint => "One S-polynomial leaves a remainder.")

exercise("eliminant", "Give a generator for the polynomials of I that are free of x.",
    checkIdeal eliminate({x}, I))

-- A name declared by := is not given to students.
solutions := {{1, 2}, {2, 1}, {-1, -2}, {-2, -1}}

exercise("solutions", "List the solutions as {{x1, y1}, ...}.", checkSet solutions, Points => 2)

exercise("line", "Give a polynomial of degree 1 that vanishes at two of the solutions.",
    f -> if degree f != {1} then "that is not a line"
        else number(solutions, p -> sub(f, {x => p#0, y => p#1}) == 0) == 2)
