answer("basis", I_*)
answer("eliminant", 2*y^4 - 10*y^2 + 8)
answer("solutions", {{1, 2}, {2, 1}})
