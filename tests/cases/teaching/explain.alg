-- The worked steps of each kind of computation.
R = QQ[x, y, t]
I = ideal(x^2 - y, x*y - 1)
print explain divide(x^2*y + x*y^2 + 3, {x*y - 2, y^2 + 1})
print explain gens gb ideal(x^2 + y, x^2*y + x, y^2 - x)
print explain((y^3 - 1) % I)
print explain(x % I == 0)
print explain dim I
print explain eliminate({x}, I)
print explain implicitize {x => t^2, y => 1/t}
print explain intersect(ideal(x, y), ideal(x - 1, y - 2))
print explain saturate(ideal(x^2*y, x*y^2), x)
print explain radicalContainment(x, ideal(x^2))
print explain pseudoDivide(x^2 + y, y*x - 1, x)
print explain characteristicSet {x^2 + y^2 - t, x*y - 1}
print (explain prove({x^2 - t^2, x + t - y}, y*(y - 2*t), Parameters => {t}))#"verdict"
print explain radical ideal(x^2)
