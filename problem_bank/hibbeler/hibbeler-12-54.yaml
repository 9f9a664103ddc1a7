format: 1
id: hibbeler-12-54
title: Overhang with a load that builds up to the span
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-54
tags: [overhang, linear-load, uniform-load, elastic-curve, macaulay]
statement: >
  A beam is free at its left end C, is pinned at A, 9 ft from C, and rests on a roller at its right end B,
  15 ft beyond A. A downward load grows linearly from zero at C to w = {w} at A, then stays uniform as far as
  B. EI is constant. Use Macaulay brackets to find the elastic curve.
symbols: {EI: force*length^2}
given: {w: 6 kip/ft}
beam:
  length: 24 ft
  EI: EI
  points: {C: 0, A: 9 ft, B: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: C, to: A, down: [0, w]}
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-0.005556*x^5 + 12.9*<x - 9>^3 + 0.005556*<x - 9>^5 - 265.5*x + 2637) kip*ft^3/EI
    erratum: >
      The coefficient of x is printed as 265.5, but the line above finds 256.5. Two digits were swapped, in
      the scan or in the typesetting.
