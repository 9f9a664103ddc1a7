format: 1
id: hibbeler-12-9
title: Simple span with a force at any point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-9
tags: [simply-supported, point-load, elastic-curve, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A downward force P
  acts at C, a distance a from A and b = L − a from B. EI is constant. Use double integration to find the
  elastic curve in two parts, AC in terms of x1 and CB in terms of x2, both measured from A.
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
