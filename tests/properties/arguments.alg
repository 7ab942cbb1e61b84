-- Calls a function on every sample, and on `rounds` random choices of several, and shows what comes back.
probe = (f, rounds) -> (
    V := samples();
    pick := i -> V#(random(#V));
    attempt := arguments -> try (r := f arguments; net r; toString r; texMath r; toExternalString r);
    attempt();
    scan(V, attempt);
    scan(rounds, i -> attempt apply(1..random(2, if i % 8 == 0 then 4 else 2), pick)))
