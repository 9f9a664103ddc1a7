format: 1
id: hibbeler-12-9
title: Simple span with a force at any point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-9
tags: [simply-supported, point-load, elastic-curve, integration]
statement: >
  A beam of length L is pinned at its left end A and rests on a roller at its right end B. It carries a
  downward force P at C (a from the left end). The distance from C to B is b = L − a, and EI is constant.
  Integrate the bending moment to find the elastic curve from A to C in terms of x1 (measured from the left
  end) and from C to B in terms of x2 (measured from the left end).
symbols: {P: force, L: length, a: length, EI: force*length^2}
given: {b: L - a}
assume: [a < L]
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, C]
    reference: P*b/(6*EI*L)*(x1^3 - (L^2 - b^2)*x1)
  - id: curve_2
    ask: deflection(x2)
    over: [C, B]
    reference: P*a/(6*EI*L)*(3*x2^2*L - x2^3 - (2*L^2 + a^2)*x2 + a^2*L)
