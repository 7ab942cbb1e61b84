//! Names from Macaulay2 and from other languages that mean nothing here, with the nearest thing that does.

/// Groups of Macaulay2's names, separated by spaces, each with its advice.
const MACAULAY2: &[(&str, &str)] = &[
    (
        "Proj Spec sheaf variety OO hh chi euler eulers sheafExt sheafHom cohomology cotangentSheaf \
         tangentSheaf Variety AffineVariety ProjectiveVariety CoherentSheaf SheafOfRings",
        "there are no varieties or sheaves: work with the ideal, through `dim`, `degree` and `hilbertPolynomial`",
    ),
    (
        "Grassmannian Schubert Fano syzygyScheme randomKRationalPoint",
        "write the equations with `minors`, or find them with `kernel` of a ring map",
    ),
    (
        "WeylAlgebra SkewCommutative NCLex isWeylAlgebra isSkewCommutative antipode",
        "all rings are commutative",
    ),
    (
        "GroupLex GroupRevLex Inverses Global Local localRing kernelOfLocalization",
        "there are no local orders or local rings: try `tangentCone`, or `saturate` to remove components",
    ),
    (
        "integralClosure icMap icFractions icFracP icPIdeal idealizer conductor isNormal makeS2 \
         ringFromFractions",
        "there is no integral closure: `singularLocus` tells where a variety may fail to be normal",
    ),
    (
        "reesAlgebra reesIdeal reesAlgebraIdeal analyticSpread associatedGradedRing normalCone specialFiber \
         specialFiberIdeal minimalReduction reductionNumber isReduction isLinearType symmetricAlgebra \
         symmetricAlgebraIdeal symmetricKernel distinguished jacobianDual",
        "there are no Rees algebras: the ideal of one is the `kernel` of the ring map y_i -> t*f_i",
    ),
    (
        "top removeLowestDimension primaryComponent regSeqInIdeal irreducibleCharacteristicSeries \
         isSupportedInZeroLocus standardPairs",
        "try `primaryDecomposition` or `minimalPrimes`",
    ),
    (
        "GradedModule gradedModule gradedModuleMap eagonNorthcott cone extend nullhomotopy multigraded \
         poincareN schreyerOrder complete",
        "complexes come from `res`; see also `betti`, `HH`, `Ext` and `Tor`",
    ),
    (
        "coverMap inducesWellDefinedMap homomorphism homomorphism' pushForward adjoint adjoint' isDirectSum \
         isSubmodule isSubquotient isQuotientModule isIsomorphic minPres tensorAssociativity flip \
         wedgeProduct",
        "modules are made with `image`, `coker`, `ker`, `module` and `prune`",
    ),
    (
        "smithNormalForm hermite LLL kernelLLL gcdLLL isLLL gramm LUdecomposition QRDecomposition SVD \
         nullSpace pivots columnRankProfile rowRankProfile",
        "linear algebra has `reducedRowEchelonForm`, `solve`, `ker`, `rank` and `eigenvalues`",
    ),
    (
        "sortColumns submatrixByDegrees randomMutableMatrix fillMatrix rowPermute columnPermute",
        "build the matrix from its `entries`, or with `submatrix` and `minors`",
    ),
    (
        "markedGB gbSnapshot gbRemove installHilbertFunction divideByVariable leadComponent",
        "Gröbner bases come from `gb`, `groebnerBasis` and `forceGB`",
    ),
    (
        "degreesMonoid degreeGroup findHeft multidegree selectVariables graphIdeal graphRing \
         newCoordinateSystem conwayPolynomial commonRing baseRing",
        "write the ring out, as in `QQ[x, y, Degrees => {1, 2}]`",
    ),
    (
        "borel isBorel polarize monomialSubideal inverseSystem toDual fromDual toDividedPowers \
         fromDividedPowers",
        "see `monomialIdeal`, `leadTerm`, `dual` and `contract`",
    ),
    (
        "parts standardForm poly diff' contract' quotient' remainder'",
        "take the polynomial apart with `terms`, `coefficients`, `part` or `listForm`",
    ),
    ("toRRi numericInterval span", "an interval is made by `interval(a, b)`"),
    (
        "BesselJ BesselY Beta Digamma lngamma agm eint erf erfc inverseErf zeta regularizedBeta \
         regularizedGamma inverseRegularizedBeta inverseRegularizedGamma EulerConstant CatalanConstant integrate",
        "of the special functions there is only `Gamma`",
    ),
    (
        "newPackage endPackage export exportMutable exportFrom importFrom installPackage uninstallPackage \
         beginDocumentation doc document multidoc undocumented TEST EXAMPLE SYNOPSIS check dismiss Package",
        "there are no packages: put the functions in a file and `load` it",
    ),
    (
        "about code examples infoHelp locate edit showStructure showClassStructure tutorial",
        "try `help name`, `methods name` or `apropos \"text\"`",
    ),
    (
        "debug debugError disassemble pseudocode frames listLocalSymbols profile profileSummary backtrace",
        "there is no debugger: use `print`, `assert` and `time`",
    ),
    (
        "schedule createTask taskResult cancelTask isReady addStartTask threadVariable wait sleep nanosleep alarm",
        "a program has one thread, though large computations use every core; `--time-limit` bounds a run",
    ),
    (
        "run exec fork kill runProgram findProgram openInOut openListener getWWW oeis getenv processID",
        "a program cannot reach other programs or the network",
    ),
    (
        "openIn read getc atEndOfFile isOpen openDatabase openDatabaseOut readDirectory makeDirectory mkdir \
         removeDirectory copyFile moveFile isDirectory fileLength findFiles",
        "files are read with `get` and written with `openOut` and `<<`",
    ),
    ("html mathML hypertext showHtml showTex show info", "try `tex` or `texMath`"),
    (
        "hold Expression Holder Sum Equation Subscript Superscript FunctionApplication MatrixExpression \
         Table pretty columnate wrap runLengthEncode",
        "there are no formal expressions: build the text with `toString`, `net` and `netList`",
    ),
    (
        "iterator next Iterator StopIteration sublists",
        "run through a list with `for`, `apply` or `scan`",
    ),
    ("sech csch coth acot acoth log1p expm1", "write it with `exp`, `log`, `tanh` or `atan`"),
    (
        "hash serialNumber version synonym isGlobalSymbol",
        "see `class`, `toString` and `userSymbols`",
    ),
    ("isANumber isInfinite size2 changeBase", "see `isFinite`, `log` and `quotientRemainder`"),
    ("installMethod", "install a method with `f(A, B) := g`"),
    (
        "addHook runHooks hooks cacheValue stashValue memoizeClear memoizeValues installAssignmentMethod \
         globalAssignment",
        "see `method` and `memoize`",
    ),
];

/// Settings of Macaulay2 on which a program's results may depend.
const SETTINGS: &[(&str, &str)] = &[
    ("defaultPrecision", "write `numeric(100, x)` or `1.5p100` for more bits"),
    ("printingAccuracy", "see `printingPrecision`, `round(n, x)` and `format`"),
];

const OTHER_LANGUAGES: &[(&str, &str)] = &[
    ("True False TRUE FALSE", "the Booleans are `true` and `false`"),
    ("None nil NULL", "the empty value is `null`"),
    ("len", "the length of a list is `#L`"),
    ("range", "a range is written `0..n-1`"),
    ("def function lambda proc", "a function is written `f = x -> x^2`"),
    ("elif elseif", "write `else if`"),
    ("std groebner Groebner", "a Gröbner basis is `gens gb I`"),
    ("ln", "the natural logarithm is `log`"),
    (
        "expand simplify Expand Simplify",
        "polynomials are always kept expanded, and fractions in lowest terms",
    ),
    ("subs subst eval", "write `sub(f, {x => 1})`"),
    ("factorial fact", "a factorial is written `n!`"),
    ("derivative deriv", "a derivative is `diff(x, f)`"),
    ("reduce NF normalForm rem", "the remainder of f modulo an ideal is `f % I`"),
    ("LT LM LC lt lm lc", "write `leadTerm`, `leadMonomial` or `leadCoefficient`"),
    ("deg", "write `degree`"),
    ("sorted", "write `sort`"),
    ("filter", "write `select(L, f)`"),
    ("zip", "`apply(L, M, f)` runs through two lists at once"),
    ("println printf disp echo", "write `print`"),
    ("Pi PI π", "write `pi`"),
    ("str", "write `toString`"),
];

fn look_up(groups: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    groups
        .iter()
        .find(|group| group.0.split_whitespace().any(|listed| listed == name))
        .map(|group| group.1)
}

/// What to use in place of a Macaulay2 name.
pub(in crate::interp) fn advice(name: &str) -> Option<&'static str> {
    look_up(MACAULAY2, name)
}

/// What to use in place of a name that another language has.
pub(in crate::interp) fn foreign(name: &str) -> Option<&'static str> {
    look_up(OTHER_LANGUAGES, name)
}

/// What to do in place of assigning to one of Macaulay2's settings.
pub(in crate::interp) fn setting(name: &str) -> Option<&'static str> {
    look_up(SETTINGS, name)
}
