format: 1
id: hibbeler-12-91
title: Triangular load and a central force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-91
tags: [simply-supported, point-load, linear-load, superposition]
statement: >
  A beam of span 6 m is pinned at its left end A and rests on a roller at its right end B. A downward load
  grows linearly from zero at A to w0 = {w0} at B, and a downward force P = {P} acts at midspan C. Take
  E = {E} and I = {I}. Use superposition to find the slope at B and the deflection at C.
given: {w0: 9 kN/m, P: 10 kN, E: 200 GPa, I: 45.5e6 mm^4}
beam:
  length: 6 m
  EI: E*I
  points: {A: 0, C: 3 m, B: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
    - {type: force, at: C, down: P}
parts:
  - id: slope_B
    ask: slope(B)
    reference: 0.00722 rad
  - id: deflection_C
    ask: deflection(C)
    reference: -13.3 mm
