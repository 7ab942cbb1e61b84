R = QQ[x, y]
answer("basis", {x^2 + y^2 - 5, x*y - 2, y^3 + 2*x - 5*y})
answer("line", 2x - y)
answer("solutions", {{1, 2}, {2, 1}, {-1, -2}, {-2, -1}})
