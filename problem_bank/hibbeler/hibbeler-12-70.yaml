format: 1
id: hibbeler-12-70
title: Shaft with an overhung gear
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-70
tags: [overhang, point-load, moment-area]
statement: >
  A shaft of length L runs in bearings at its left end A and at its midpoint B, which act as simple supports.
  A gear at the free end C exerts a downward force P, and EI is constant. Use the moment-area theorems to find
  the deflection at C and the slopes at A and B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L/2, C: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^3/(12*EI)
  - id: slope_A
    ask: slope(A)
    reference: P*L^2/(24*EI)
  - id: slope_B
    ask: slope(B)
    reference: -P*L^2/(12*EI)
