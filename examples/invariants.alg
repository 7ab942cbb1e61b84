-- The polynomials that the rotations of a cube leave unchanged (Cox, Little and O'Shea, chapter 7).
G = matrixGroup {matrix {{0,-1,0}, {1,0,0}, {0,0,1}}, matrix {{0,0,1}, {1,0,0}, {0,1,0}}}
assert(#G == 24)

-- Molien's series counts the invariants of each degree before any is found.
QQ[t]
assert(molienSeries(G, t) == (1 + t^9)/((1 - t^2)*(1 - t^4)*(1 - t^6)))

R = QQ[x,y,z]
L = invariants(G, R)
print "Generators of the ring of invariants:"
scan(L, print)
assert(apply(L, f -> first degree f) == {2, 4, 6, 9})
assert all(L, f -> reynolds(f, G) == f)

-- Four generators of a ring of dimension 3 satisfy one relation: the orbit space is a hypersurface.
S = QQ[a,b,c,d, Degrees => apply(L, degree)]
syzygy = kernel map(R, S, L)
print("Their relation: " | toString syzygy)
assert(numgens trim syzygy == 1 and degree syzygy_0 == {18})
