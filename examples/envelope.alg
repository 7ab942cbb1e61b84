-- The envelope of the circles of radius 2 whose centres lie on the parabola y = x^2
-- (Cox, Little and O'Shea, section 3.4).
R = QQ[t,x,y]
F = (x - t)^2 + (y - t^2)^2 - 4
curve = (envelope(F, t))_0
print("The envelope: " | toString curve)

-- Its singular points are where it touches more than one circle, or one circle doubly.
S = QQ[x,y]
singular = radical ideal singularLocus ideal sub(curve, S)
print("Singular points over the complex numbers: " | toString degree singular)
assert isSubset(singular, ideal(x, 4*y - 17))

-- At (0, 17/4) two circles touch it, so it has a node there: the tangent cone is a pair of lines.
cone = tangentCone ideal sub(sub(curve, S), y => y + 17/4)
print("The tangents at the node: " | toString cone)
assert(degree cone == 2 and radical cone == cone)
use R
circlesThere = eliminate({x, y}, ideal(F, diff(t, F), x, 4*y - 17))
print("The circles through it: " | toString circlesThere)
assert(circlesThere == ideal(4*t^2 - 15))
