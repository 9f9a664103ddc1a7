format: 1
id: hibbeler-12-53
title: Overhang with a load that tapers off over the span
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-53
tags: [overhang, linear-load, uniform-load, macaulay]
statement: >
  A beam of length 15 ft is pinned at A (6 ft from the left end) and rests on a roller at its right end B. It
  carries a uniform downward load w = {w} from the free left end C to A and a downward load that falls
  linearly from w at A to zero at B. EI is constant. Use Macaulay brackets to find the slope at A and the
  deflection at C.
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
