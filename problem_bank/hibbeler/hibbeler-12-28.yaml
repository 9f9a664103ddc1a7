format: 1
id: hibbeler-12-28
title: Triangular plate under a uniform load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-28
tags: [cantilever, tapered, uniform-load, section, maximum, integration]
statement: >
  A triangular plate of length L, thickness t and modulus E is used as a cantilever. Its width grows linearly
  from zero at the free left end B to b at the built-in end A. It carries a uniform downward load w per unit
  length. Use double integration to find the slope at B and the largest deflection.
symbols: {w: force/length, L: length, b: length, t: length, E: stress}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: b*x/L, depth: t}
  points: {B: 0, A: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: B, to: A, down: w}
parts:
  - id: slope_B
    ask: slope(B)
    reference: 3*w*L^3/(E*b*t^3)
  - id: max_deflection
    ask: max_deflection()
    reference: -2*w*L^4/(E*b*t^3)
