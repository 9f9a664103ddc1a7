format: 1
id: quiz-13
title: Overhang with a uniform load that tapers off over the span
source: Montogue, Quiz SM208, problem 13, after Hibbeler, Mechanics of Materials, 9th ed. (2014)
tags: [overhang, uniform-load, linear-load, macaulay, multiple-choice]
statement: >
  A beam is free at its left end C, is pinned at A, 6 ft from C, and rests on a roller at its right end B, 9
  ft beyond A. A downward load is uniform at w = {w} from C to A, then falls linearly to zero at B. EI is
  constant. Find the deflection at C in terms of EI.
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
  - id: deflection_C
    ask: deflection(C)
    unit: kip*ft^3
    reference: -3110 kip*ft^3/EI
  - id: choice
    ask: deflection(C)
    choices:
      A: -1040 kip*ft^3/EI
      B: -2100 kip*ft^3/EI
      C: -3110 kip*ft^3/EI
      D: -4090 kip*ft^3/EI
    reference: C
