format: 1
id: hibbeler-12-140
title: Overhanging shaft with two forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-140
tags: [overhang, point-load, section, moment-area]
statement: >
  A shaft is pinned at its left end A, rests on a roller at B, 2 m from A, and overhangs B by 1 m to its free
  end C. Downward forces P1 = {P1} and P2 = {P2} act at D, midway between the supports, and at C. The diameter
  is 75 mm, and E = {E}. Use the moment-area theorems to find the slope and the deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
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
