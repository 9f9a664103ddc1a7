format: 1
id: hibbeler-12-23
title: Largest slope under a triangular load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-23
tags: [simply-supported, linear-load, maximum, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A downward load grows
  linearly from zero at A to w0 at B, and EI is constant. Use double integration to find the largest slope.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
parts:
  - id: max_slope
    ask: max_slope()
    reference: w0*L^3/(45*EI)
