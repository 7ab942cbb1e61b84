-- A planar arm with two segments of length 1 and its hand at (a, b). The joints' angles appear as
-- their cosines and sines, which makes the equations polynomial.
R = QQ[c2, s2, c1, s1, a, b]
arm = ideal(c1*c2 - s1*s2 + c1 - a, c1*s2 + c2*s1 + s1 - b, c1^2 + s1^2 - 1, c2^2 + s2^2 - 1)

print "With complex angles the hand reaches"
print projection({c2, s2, c1, s1}, arm)

print "The cases of the hand's position, each with a Gröbner basis for the angles"
for segment in comprehensiveGB(arm, {a, b}) do print segment

print "Real positions (c1, s1) of the first joint"
for target in {(1, 1), (2, 0), (2, 1)} do (
    boxes := realSolutions(arm + ideal(a - target#0, b - target#1));
    print(toString target | ": " | toString apply(boxes, box -> (midpoint box#2, midpoint box#3))))
