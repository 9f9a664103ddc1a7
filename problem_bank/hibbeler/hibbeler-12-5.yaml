format: 1
id: hibbeler-12-5
title: Overhang with an end force (two coordinates)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-5
tags: [overhang, point-load, elastic-curve, integration]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by L/2 to
  its free end C. A downward force P acts at C, and EI is constant. Use double integration to find the elastic
  curve in two parts: AB in terms of x1, measured from A, and BC in terms of x2, measured from C.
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
