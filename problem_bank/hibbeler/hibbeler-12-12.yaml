format: 1
id: hibbeler-12-12
title: Four-point bending
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-12
tags: [simply-supported, point-load, elastic-curve, maximum, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. Downward forces P act
  at C and D, which are a distance a from A and from B. EI is constant. Use double integration to find the
  elastic curve of AC in terms of x1 and of CD in terms of x2, both measured from A. Then find the slope at A
  and the largest deflection.
symbols: {P: force, L: length, a: length, EI: force*length^2}
assume: [a < L/2]
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, D: L - a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, C]
    reference: P/(6*EI)*(x1^3 + a*(3*a - 3*L)*x1)
  - id: curve_2
    ask: deflection(x2)
    over: [C, D]
    reference: P*a/(6*EI)*(3*x2^2 - 3*L*x2 + a^2)
  - id: slope_A
    ask: slope(A)
    reference: P*a/(2*EI)*(a - L)
  - id: max_deflection
    ask: max_deflection()
    reference: P*a/(24*EI)*(4*a^2 - 3*L^2)
