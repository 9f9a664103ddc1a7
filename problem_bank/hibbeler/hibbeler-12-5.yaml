format: 1
id: hibbeler-12-5
title: Overhang with an end force (two coordinates)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-5
tags: [overhang, point-load, elastic-curve, integration]
statement: >
  A beam of length 3L/2 is pinned at its left end A and rests on a roller at B (L from the left end). It
  carries a downward force P at the free right end C. EI is constant. Integrate the bending moment to find the
  elastic curve from A to B in terms of x1 (measured from the left end) and from B to C in terms of x2
  (measured from C).
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L, C: 3*L/2}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
    reference: P/(12*EI)*(-x1^3 + L^2*x1)
  - id: curve_2
    ask: deflection(x2)
    over: [B, C]
    origin: C
    reference: P/(24*EI)*(-4*x2^3 + 7*L^2*x2 - 3*L^3)
