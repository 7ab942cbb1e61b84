-- Random values must come back from their text, and from a saved workspace.
R = QQ[x, y_1, y_2]
F = ZZ/7[s, t, MonomialOrder => Lex]
A = QQ[a]
K = frac(QQ[b])
T = K[u, v]
Q = (QQ[p, q])/(p^2 - q/3)
G = GF(9, Variable => g)
W = A[w]

choose = L -> L#(random(#L))
integer = () -> choose {random(-3, 3), random(-10^30, 10^30), -2^63}
polynomial = V -> sum(1 + random 4, i -> random(-9, 9)*product(V, z -> z^(random 3)))
element = () -> (choose {
        () -> polynomial {x, y_1/2, y_2}, () -> polynomial {s, t}, () -> polynomial {p, q},
        () -> polynomial {b}/(b^2 + 1), () -> polynomial {u, (1/(b + 1))*v}, () -> polynomial {w, a*w + a},
        () -> polynomial {g}})()

-- These are read back from what the prompt shows, too.
plain = n -> (choose {integer, () -> integer()/(1 + random 99), element})()

anything = n -> if n == 0 then plain 0 else (choose {
        plain,
        () -> (random 2. - 1)*10.^(random(-300, 300)),
        () -> random CC,
        () -> numeric(60 + random 100, integer()/7),
        () -> concatenate apply(random 5, i -> choose characters "a\"\\\n\té/-*"),
        () -> choose {null, true, infinity, -infinity, pi, symbol x, symbol fresh, fresh_(1, -2), baseName y_1, ZZ, List, gcd},
        () -> new choose {List, Sequence, Array, VerticalList} from apply(random 3, i -> anything(n - 1)),
        () -> anything(n - 1) => anything(n - 1),
        () -> hashTable apply(random 3, i -> {anything(n - 1), anything(n - 1)}),
        () -> (choose {set, tally}) apply(random 3, i -> anything(n - 1)),
        () -> factor(1 + random 1000),
        () -> ideal(polynomial {x, y_2}, polynomial {y_1}),
        () -> matrix table(1 + random 2, 1 + random 2, (i, j) -> polynomial {s, t}),
        () -> "a" || "bc"})()

check = (claim, text) -> if not claim then error("this does not come back: ", text)
for i to 300 do (
    e := plain 0;
    check(value toString e == e and value net e == e, e);
    v := anything 3;
    check(value toExternalString v === v, toExternalString v))

-- A workspace makes new rings, so its values are compared as text.
kept = apply(100, i -> anything 3)
file = temporaryFileName()
saveWorkspace file
before := toExternalString kept
name := file
clearAll()
load name
removeFile name
check(toExternalString kept == before, "the workspace")
