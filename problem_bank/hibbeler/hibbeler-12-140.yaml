format: 1
id: hibbeler-12-140
title: Overhanging shaft with two forces (review)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-140
tags: [overhang, point-load, section, moment-area]
statement: >
  A shaft of length 3 m is pinned at its left end A and rests on a roller at B (2 m from the left end). It
  carries a downward force P1 = {P1} at D (1 m from the left end) and a downward force P2 = {P2} at the free
  right end C. Its diameter is 75 mm and E = {E}. Use the moment-area theorems to find the slope and
  deflection at C.
given: {P1: 15 kN, P2: 3 kN, E: 200 GPa}
beam:
  length: 3 m
  E: E
  section: {shape: round, diameter: 75 mm}
  points: {A: 0, D: 1 m, B: 2 m, C: 3 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P1}
    - {type: force, at: C, down: P2}
parts:
  - id: slope_C
    ask: slope(C)
    reference: 0.805e-3 rad
  - id: deflection_C
    ask: deflection(C)
    reference: 2.41 mm
