format: 1
id: hibbeler-12-21
title: Uniform load on the overhang alone
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-21
tags: [overhang, uniform-load, elastic-curve, integration]
statement: >
  A beam of length 3L/2 is pinned at its left end A and rests on a roller at B (L from the left end). It
  carries a uniform downward load w from B to the free right end C. EI is constant. Integrate the bending
  moment to find the elastic curve from A to B in terms of x1 (measured from the left end) and from B to C in
  terms of x2 (measured from C), and the deflection at C.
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
