-- A planar arm with two links of length 1 (Cox, Little and O'Shea, sections 6.2 and 6.3).
-- The joint angles enter through their cosines c1, c2 and sines s1, s2; the hand is at (a, b).
K = frac(QQ[a,b])
R = K[c2,s2,c1,s1, MonomialOrder => Lex]
reach = R -> (
    (c2, s2, c1, s1) := toSequence take(gens R, 4);
    {c1*c2 - s1*s2 + c1, s1*c2 + c1*s2 + s1})
circles = R -> ideal(R_0^2 + R_1^2 - 1, R_2^2 + R_3^2 - 1)

-- Inverse kinematics for a general position of the hand: a quadratic in s1, then back-substitution.
general = ideal(reach R - {a, b}) + circles R
print "The joint settings that put the hand at (a, b):"
scan(flatten entries gens gb general, print)
assert(degree general == 2)

-- The formulas divide by a and by a^2 + b^2, so special positions are solved apart.
S = QQ[c2,s2,c1,s1]
settings = point -> ideal(reach S - point) + circles S
assert(degree settings {0, 1} == 2)
assert(dim settings {0, 0} == 1)    -- folded, the arm can turn about its base
assert(degree radical settings {2, 0} == 1)    -- stretched, it has one setting

-- The arm is singular where the derivatives of the hand by the two angles are dependent.
byAngle = (c, s, f) -> c*diff(s, f) - s*diff(c, f)
J = matrix apply(reach S, f -> {byAngle(c1, s1, f), byAngle(c2, s2, f)})
singular = ideal det J + circles S
print("The singular settings: " | toString gens gb singular)
assert(s2 % singular == 0)

-- The hand is then at the base or on the boundary of its reach.
P = QQ[a,b]
places = radical kernel map(S/singular, P, reach S)
print("The hand is then on: " | toString gens gb places)
assert(places == intersect(ideal(a, b), ideal(a^2 + b^2 - 4)))
