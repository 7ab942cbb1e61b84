-- Inverse kinematics of a planar arm with three rotating joints and links of lengths 3, 2 and 1.
-- The hand's position and direction fix the wrist (wx, wy). The unknowns are the cosines and sines
-- of the directions of the first two links.
R = QQ[c1, s1, c2, s2, wx, wy];
F = {3*c1 + 2*c2 - wx, 3*s1 + 2*s2 - wy, c1^2 + s1^2 - 1, c2^2 + s2^2 - 1};

-- Solve once for a generic wrist; every pose then costs two paths.
(wrist, elbows) = monodromySolve(F, {wx, wy});
assert(#elbows == 2)
poses = (x, y, c, s) -> realPoints parameterHomotopy(F, {wx, wy}, wrist, elbows, {x - c, y - s});
degreesOf = p -> (v := apply(coordinates p, realPart); {atan2(v#1, v#0), atan2(v#3, v#2)} * (180/pi));

report = (name, S) -> print(name | ": " | toString sort apply(S, degreesOf));
inside = poses(4, 2, 1, 0);
report("elbow up or down", inside)
assert(#inside == 2)

-- On the rim of the workspace the two poses merge: a kinematic singularity.
stretched = poses(4, 4, 1, 0);
report("stretched", stretched)
assert(apply(stretched, status) == {Singular})

beyond = poses(7, 2, 1, 0);
report("out of reach", beyond)
assert(beyond == {})
