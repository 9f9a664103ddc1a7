format: 1
id: hibbeler-12-84
title: Cantilever loaded over its outer half
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-84
tags: [cantilever, uniform-load, moment-area]
statement: >
  A cantilever of length 2a is built in at its left end A and free at B. A uniform downward load w acts from
  the midpoint C to B, and EI is constant. Use the moment-area theorems to find the slope at C and the
  deflection at B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w: force/length, a: length, EI: force*length^2}
beam:
  length: 2*a
  EI: EI
  points: {A: 0, C: a, B: 2*a}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: C, to: B, down: w}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -w*a^3/EI
  - id: deflection_B
    ask: deflection(B)
    reference: -41*w*a^4/(24*EI)
