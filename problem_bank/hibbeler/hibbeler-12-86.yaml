format: 1
id: hibbeler-12-86
title: Stepped shaft carrying a rotor
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-86
tags: [simply-supported, stepped, uniform-load, section, moment-area]
statement: >
  A steel shaft runs in bearings at its ends, A on the left and B on the right, which are 500 mm apart and act
  as simple supports. Its middle 300 mm, from C to D, is 40 mm in diameter and carries a rotor, which exerts a
  uniform downward load w = {w}. The rest is 20 mm in diameter, and E = {E}. Use the moment-area theorems to
  find the slopes at A and B.
assumed: >
  The 40 mm diameter is inferred from the printed M/EI diagram, which is 16 times lower between C and D. The
  source prints one size for both slopes. Where the source prints only a size, the sign is added here.
given: {w: 5 kN/m, E: 200 GPa}
beam:
  length: 500 mm
  E: E
  EI:
    - {from: A, to: C, section: {shape: round, diameter: 20 mm}}
    - {from: C, to: D, section: {shape: round, diameter: 40 mm}}
    - {from: D, to: B, section: {shape: round, diameter: 20 mm}}
  points: {A: 0, C: 100 mm, D: 400 mm, B: 500 mm}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: C, to: D, down: w}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -0.00306 rad
  - id: slope_B
    ask: slope(B)
    reference: 0.00306 rad
