-- Five points seen by two calibrated cameras leave ten candidates for the essential matrix E,
-- which encodes the motion between the cameras.
R = QQ[e_0..e_8];
E = transpose genericMatrix(R, 3, 3);
isEssential = flatten entries(2*E*transpose(E)*E - trace(E*transpose(E))*E);

turn = matrix {{12/13, 0, 5/13}, {0, 1, 0}, {-5/13, 0, 12/13}};
shift = matrix {{2}, {1}, {1}};
scene = apply({{1, 1, 5}, {-2, 1, 4}, {3, 0, 6}, {0, -1, 3}, {1, -3, 7}}, p -> transpose matrix {p});
epipolar = p -> (transpose(turn*p + shift) * E * p)_(0, 0);

-- E matters only up to scale, so one entry is fixed. There are 15 equations in 9 unknowns.
S = solveSystem(isEssential | apply(scene, epipolar) | {e_7 - 2});
print("candidates: " | #S | ", real: " | #realPoints S)
assert(#S == 10)
truth = matrix {{0, -1, 1}, {1, 0, -2}, {-1, 2, 0}} * turn;
assert any(S, p -> areEqual(coordinates p, flatten entries truth))

-- Four points are too few: they leave a curve.
print numericalVariety ideal(isEssential | apply(take(scene, 4), epipolar) | {e_7 - 2})
