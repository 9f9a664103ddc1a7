format: 1
id: hibbeler-12-82
title: Steel cantilever loaded over its inner half
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-82
tags: [cantilever, steel-shape, uniform-load, section, moment-area]
statement: >
  A W10x15 steel cantilever of length 12 ft is built in at its left end A and free at B. A uniform downward
  load w = {w} acts from A to the midpoint C. Take E = {E} and I = {I}. Use the moment-area theorems to find
  the slope and the deflection at B.
assumed: >
  Where the source prints only a size, the sign is added here.
given: {w: 3 kip/ft, E: 29000 ksi, I: 68.9 in^4}
beam:
  length: 12 ft
  E: E
  section: {shape: W10x15}
  points: {A: 0, C: 6 ft, B: 12 ft}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: slope_B
    ask: slope(B)
    reference: -0.00778 rad
  - id: deflection_B
    ask: deflection(B)
    reference: -0.981 in
