-- Colouring a graph with k colours (Cox, Little and O'Shea, appendix D). A colour is a k-th root of
-- unity, and (x^k - y^k)/(x - y) vanishes on two colours exactly if they differ.
colourings = (n, edges, k) -> (
    R := QQ(monoid[Variables => n]);
    ideal apply(gens R, x -> x^k - 1) + ideal apply(edges, (i, j) -> (R_i^k - R_j^k) // (R_i - R_j)))

-- The solutions are simple, so the degree counts them.
petersen = flatten apply(5, i -> {(i, (i + 1) % 5), (i, i + 5), (i + 5, 5 + (i + 2) % 5)})
counts = apply({2, 3}, k -> degree colourings(10, petersen, k))
print("The Petersen graph's colourings with 2 and with 3 colours: " | toString counts)
assert(counts == {0, 120})

-- A wheel with five spokes needs four colours, and the Nullstellensatz gives a proof: 1 lies in the ideal.
wheel = flatten apply(5, i -> {(i, (i + 1) % 5), (i, 5)})
I = colourings(6, wheel, 3)
certificate = 1_(ring I) // gens I
assert(gens I * certificate == 1)
print "The wheel with five spokes cannot be coloured with 3 colours."
