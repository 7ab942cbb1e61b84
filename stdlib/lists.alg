-- Functions on lists and tables that need no speed. Their help is in src/builtins/language/library.rs.

isSorted := L -> all(#L - 1, i -> L#i <= L#(i + 1))

uniform := L -> same apply(L, class)

unsequence := x -> if instance(x, Sequence) and #x == 1 then x#0 else x

ultimate := (f, x) -> (
    while true do (
        y := try f x else return x;
        if y === x then return x;
        x = y))

subtable := (rows, columns, T) -> table(rows, columns, (i, j) -> T#i#j)

combine := (H, K, onKeys, onValues, collide) -> (
    products := flatten table(pairs H, pairs K, (h, k) -> (onKeys(h#0, k#0), onValues(h#1, k#1)));
    new class H from hashTable(collide, products))

centerString := (n, s) -> pad(pad(width s + (n - width s) // 2, s), n)

regexQuote := s -> replace("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$&", s)

scanLines := (f, name) -> scan(lines get name, f)
