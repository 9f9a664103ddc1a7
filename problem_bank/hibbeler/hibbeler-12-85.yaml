format: 1
id: hibbeler-12-85
title: Steel tee with a uniform load and a central force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-85
tags: [simply-supported, point-load, uniform-load, moment-area]
statement: >
  A steel T-beam of span 6 ft is pinned at its left end A and rests on a roller at its right end B. It carries
  a uniform downward load w = {w} along its whole length and a downward force P = {P} at midspan C. Take
  E = {E} and I = {I}. Use the moment-area theorems to find the slope at B and the deflection at C.
given: {w: 1.5 kip/ft, P: 5 kip, E: 29000 ksi, I: 76.8 in^4}
beam:
  length: 6 ft
  EI: E*I
  points: {A: 0, C: 3 ft, B: 6 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: slope_B
    ask: slope(B)
    reference: 0.00160 rad
  - id: deflection_C
    ask: deflection(C)
    reference: -0.0371 in
