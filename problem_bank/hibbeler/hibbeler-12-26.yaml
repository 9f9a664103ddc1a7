format: 1
id: hibbeler-12-26
title: Cantilever loaded next to the wall
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-26
tags: [cantilever, uniform-load, elastic-curve, integration]
statement: >
  A cantilever of length L is built in at its left end A and free at B. A uniform downward load w covers the
  length a from A to C, and EI is constant. Use double integration to find the elastic curve in two parts, AC
  in terms of x1 and CB in terms of x2, both measured from A. Then find the slope and the deflection at B.
symbols: {w: force/length, L: length, a: length, EI: force*length^2}
assume: [a < L]
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, C]
    reference: w/(24*EI)*(-x1^4 + 4*a*x1^3 - 6*a^2*x1^2)
  - id: curve_2
    ask: deflection(x2)
    over: [C, B]
    reference: w*a^3/(24*EI)*(-4*x2 + a)
  - id: slope_B
    ask: slope(B)
    reference: -w*a^3/(6*EI)
  - id: deflection_B
    ask: deflection(B)
    reference: w*a^3/(24*EI)*(-4*L + a)
