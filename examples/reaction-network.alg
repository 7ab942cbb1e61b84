-- Equilibria of the reaction 2A + B <-> 3A under mass action, in a tank with inflow and outflow.
R = QQ[a, b];
rate = (1/22)*(a^2*b - a^3);
equilibria = (inflowA, inflowB) -> (
    F := {inflowA - a + rate, inflowB - b - rate};
    S := realPoints solveSystem F;
    -- Interval arithmetic proves that these are distinct real solutions.
    assert((certify(F, S))#"real" == #S);
    select(apply(S, p -> apply(coordinates p, realPart)), c -> min c > 0));

-- One inflow has three positive equilibria, so the tank can act as a switch. Another has one.
switching = equilibria(6/11, 126/11);
print switching
assert(#switching == 3)
plain = equilibria(1, 1);
print plain
assert(#plain == 1)
