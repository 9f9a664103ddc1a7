format: 1
id: hibbeler-12-53
title: Overhang with a load that tapers off over the span
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-53
tags: [overhang, linear-load, uniform-load, macaulay]
statement: >
  A beam is free at its left end C, is pinned at A, 6 ft from C, and rests on a roller at its right end B,
  9 ft beyond A. A downward load is uniform at w = {w} from C to A, then falls linearly to zero at B. EI is
  constant. Use Macaulay brackets to find the slope at A and the deflection at C.
symbols: {EI: force*length^2}
given: {w: 8 kip/ft}
beam:
  length: 15 ft
  EI: EI
  points: {C: 0, A: 6 ft, B: 15 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: C, to: A, down: w}
    - {type: distributed, from: A, to: B, down: [w, 0]}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 302 kip*ft^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -3110 kip*ft^3/EI
