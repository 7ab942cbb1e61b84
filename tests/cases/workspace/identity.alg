-- A workspace keeps rings, sharing, cycles, captured variables, classes and methods.
R = QQ[x, y];
f = x^2 - y/2;
I = ideal(f, x*y);
G = gb I;
Q = R/I;
order = Eliminate 1;
q = x + 1;
S = QQ[x, y, MonomialOrder => Lex];
mixed = {f, x + y, q, (ZZ/5[local t])_0^2 + 3};
phi = map(S, R, {y, x});
T = QQ[z_1..z_3][w];
h = z_1*w + z_3;
z_7 = "seven";
y = 5;
H = new MutableHashTable;
H.self = H;
H#f = new MutableList from {1};
alias = H#f;
counter = n -> (() -> n = n + 1, () -> n);
(bump, current) = counter 10;
hidden := 7;
reveal = () -> hidden;
Pair = new Type of List;
Pair + Pair := (a, b) -> "added";
- Pair := a -> "negated";
toString Pair := a -> "pair";
area = method(Options => {Scale => 2});
area Pair := o -> a -> o.Scale*a#0*a#1;
p = new Pair from {2, 3};
fibonacci = memoize(n -> if n < 2 then n else fibonacci(n - 1) + fibonacci(n - 2));
deep = {};
for i to 9999 do deep = {deep};
M = mutableMatrix {{1, 2}};
N = M;
ideal = "shadowed";

file := temporaryFileName()
saveWorkspace file
clearAll()
hidden = 0
load file
removeFile file

print toString(f, I, q^2, mixed, phi f, h, z_7, y, ideal)
print toString(ring f === R, ring q === Q, ring mixed#1 === S, ring x === S, ring h === T)
print toString(gens gb I == gens G, dim I, order)
alias#0 = 2
print toString(H.self === H, H#f#0)
bump()
print toString(current(), reveal())
print toString(p + p, -p, toString p, area p, area(p, Scale => 1), fibonacci 70)
print(#toString deep)
N_(0, 0) = 9
print M_(0, 0)
