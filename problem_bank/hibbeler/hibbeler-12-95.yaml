format: 1
id: hibbeler-12-95
title: Half load and a central force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-95
tags: [simply-supported, point-load, uniform-load, superposition]
statement: >
  A steel beam of span 10 m is pinned at its left end A and rests on a roller at its right end B. A uniform
  downward load w = {w} acts from A to midspan C, and a downward force P = {P} acts at C. Take E = {E} and
  I = {I}. Use superposition to find the deflection at C.
assumed: >
  The load is taken to cover the left half; the right half gives the same answer.
given: {w: 4 kN/m, P: 20 kN, E: 200 GPa, I: 145.7e6 mm^4}
beam:
  length: 10 m
  EI: E*I
  points: {A: 0, C: 5 m, B: 10 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -23.2 mm
