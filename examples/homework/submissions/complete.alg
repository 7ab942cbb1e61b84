-- Loading the sheet gives feedback at home; the grader has loaded it already.
load "../sheet.alg"

answer("basis", gens gb I)
answer("eliminant", (y^2 - 1)*(y^2 - 4))
answer("solutions", {{2, 1}, {1, 2}, {-2, -1}, {-1, -2}})
answer("line", x + y - 3)
