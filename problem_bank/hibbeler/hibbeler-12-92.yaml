format: 1
id: hibbeler-12-92
title: Timber span with two equal forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-92
tags: [simply-supported, point-load, section, superposition]
statement: >
  A timber beam of span 6 m is pinned at its left end A and rests on a roller at its right end B. Two downward
  forces P = {P} act on it, one at C, 1.5 m from A, and one at midspan D. The section is 100 mm wide and
  200 mm deep, and E = {E}. Use superposition to find the slope at A and the deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
given: {P: 3 kN, E: 10 GPa}
beam:
  length: 6 m
  E: E
  section: {shape: rectangle, width: 100 mm, depth: 200 mm}
  points: {A: 0, C: 1.5 m, D: 3 m, B: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -0.0190 rad
  - id: deflection_C
    ask: deflection(C)
    reference: -25.3 mm
