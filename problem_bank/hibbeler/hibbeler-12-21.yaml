format: 1
id: hibbeler-12-21
title: Uniform load on the overhang alone
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-21
tags: [overhang, uniform-load, elastic-curve, integration]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by L/2 to
  its free end C. A uniform downward load w covers the overhang, and EI is constant. Use double integration to
  find the elastic curve in two parts: AB in terms of x1, measured from A, and BC in terms of x2, measured
  from C. Then find the deflection at C.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L, C: 3*L/2}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: B, to: C, down: w}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
  - id: curve_2
    ask: deflection(x2)
    over: [B, C]
    origin: C
    reference: w/(384*EI)*(-16*x2^4 + 24*L^3*x2 - 11*L^4)
  - id: deflection_C
    ask: deflection(C)
    reference: -11*w*L^4/(384*EI)
