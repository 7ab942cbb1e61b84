-- Conditions on points of the plane, as polynomials that vanish when they hold. A point is {x, y}.

-- The vector from A to B.
arrow := (A, B) -> (
    for P in {A, B} do
        if #P != 2 then error("expected a point {x, y}, found " | toString P);
    {B#0 - A#0, B#1 - A#1})

dot := (u, v) -> u#0*v#0 + u#1*v#1
cross := (u, v) -> u#0*v#1 - u#1*v#0
squaredLength := u -> dot(u, u)

parallel := (A, B, C, D) -> cross(arrow(A, B), arrow(C, D))
collinear := (A, B, C) -> parallel(A, B, A, C)
perpendicular := (A, B, C, D) -> dot(arrow(A, B), arrow(C, D))
equalLength := (A, B, C, D) -> squaredLength arrow(A, B) - squaredLength arrow(C, D)
onCircle := (P, center, A) -> equalLength(center, P, center, A)
isMidpoint := (M, A, B) -> arrow(A, M) - arrow(M, B)
