-- Sudoku as a system of equations, on a 4 by 4 board. Each cell is a root of F, and two cells of
-- one row, column or box differ, which (F(x) - F(y))/(x - y) = 0 says.
R = QQ[x_(0,0)..x_(3,3)]
F = v -> product(4, d -> v - (d + 1))
cells = toList((0,0)..(3,3))
areRivals = (p, q) -> p#0 == q#0 or p#1 == q#1 or (p#0 // 2 == q#0 // 2 and p#1 // 2 == q#1 // 2)
rivals = select(subsets(cells, 2), pair -> areRivals toSequence pair)
rules = ideal apply(gens R, F) + ideal apply(rivals, pair -> (F x_(pair#0) - F x_(pair#1)) // (x_(pair#0) - x_(pair#1)))

puzzle = clues -> rules + ideal for p in cells list if clues#(p#0)#(p#1) == 0 then continue else x_p - clues#(p#0)#(p#1)

-- With one solution, each variable's normal form is the number in its cell.
I = puzzle {{0, 0, 0, 4}, {4, 0, 2, 0}, {0, 3, 0, 1}, {1, 0, 0, 0}}
assert(degree I == 1)
print matrix table(4, 4, (i, j) -> x_(i,j) % I)

-- With too few clues, the degree counts the ways to finish.
ways = degree puzzle {{1, 2, 3, 4}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}}
print("Boards with a given first row: " | toString ways)
assert(ways == 12)
