format: 1
id: hibbeler-12-44
title: Part-loaded span with a force (elastic curve)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-44
tags: [simply-supported, point-load, uniform-load, elastic-curve, macaulay]
statement: >
  A beam of span 10 m is pinned at its left end A and rests on a roller at its right end B. A uniform downward
  load w = {w} covers the first 4 m, from A to D, and a downward force P = {P} acts at C, 7 m from A. EI is
  constant. Use Macaulay brackets to find the elastic curve.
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
  - id: curve
    ask: deflection(x)
    reference: (4.10*x^3 - 0.125*x^4 + 0.125*<x - 4>^4 - 8.33*<x - 7>^3 - 279*x) kN*m^3/EI
