format: 1
id: hibbeler-12-4
title: Cantilever with a force short of its tip
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-4
tags: [cantilever, point-load, elastic-curve, integration]
statement: >
  A cantilever of length L is built in at its left end A and free at B. A downward force P acts at C, a
  distance a from the free end, and EI is constant. Use double integration to find the elastic curve in two
  parts: BC in terms of x1, measured from B, and AC in terms of x2, measured from A.
assumed: >
  The wall is taken to be on the left. The curves, in their own coordinates, are the same either way.
symbols: {P: force, L: length, a: length, EI: force*length^2}
assume: [a < L]
beam:
  length: L
  EI: EI
  points: {A: 0, C: L - a, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [C, B]
    origin: B
    reference: P/(6*EI)*(3*(L - a)^2*x1 - 3*a*(L - a)^2 - 2*(L - a)^3)
  - id: curve_2
    ask: deflection(x2)
    over: [A, C]
    reference: P/(6*EI)*(x2^2 - 3*(L - a)*x2^3)
    erratum: >
      The exponents 2 and 3 are swapped; the integration above it has them right. It could be a slip of the
      scan or of the typesetting.
