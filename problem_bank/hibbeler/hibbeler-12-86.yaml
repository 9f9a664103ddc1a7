format: 1
id: hibbeler-12-86
title: Stepped shaft carrying a rotor
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-86
tags: [simply-supported, stepped, uniform-load, section, moment-area]
statement: >
  A steel shaft of length 500 mm is pinned at its left end A and rests on a roller at its right end B. It
  carries a uniform downward load w = {w} from C (100 mm from the left end) to D (400 mm from the left end).
  Its diameter is 40 mm from C to D and 20 mm elsewhere, and E = {E}. Use the moment-area theorems to find the
  slopes at A and B.
assumed: >
  The 40 mm diameter is inferred from the printed M/EI diagram, which is 16 times lower between C and D. The
  source prints one size for both slopes.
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
    reference: -0.175 deg
  - id: slope_B
    ask: slope(B)
    reference: 0.175 deg
