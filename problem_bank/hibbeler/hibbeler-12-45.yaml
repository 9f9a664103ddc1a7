format: 1
id: hibbeler-12-45
title: Part-loaded span with a force (slope and deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-45
tags: [simply-supported, point-load, uniform-load, macaulay]
statement: >
  A beam of span 10 m is pinned at its left end A and rests on a roller at its right end B. A uniform downward
  load w = {w} covers the first 4 m, from A to D, and a downward force P = {P} acts at C, 7 m from A. EI is
  constant. Use Macaulay brackets to find the slope at A and the deflection at C.
symbols: {EI: force*length^2}
given: {w: 3 kN/m, P: 50 kN}
beam:
  length: 10 m
  EI: EI
  points: {A: 0, D: 4 m, C: 7 m, B: 10 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: D, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -279 kN*m^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -835 kN*m^3/EI
