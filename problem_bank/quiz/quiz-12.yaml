format: 1
id: quiz-12
title: Simple span with a V-shaped load
source: Montogue, Quiz SM208, problem 12, after Beer et al., Mechanics of Materials, 6th ed. (2012)
tags: [simply-supported, linear-load, elastic-curve, macaulay, multiple-choice]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A downward load falls
  linearly from w0 at A to zero at midspan C, then rises linearly to w0 at B. EI is constant. Use singularity
  functions to find the elastic curve and the deflection at C.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: [w0, 0]}
    - {type: distributed, from: C, to: B, down: [0, w0]}
parts:
  - id: curve
    ask: deflection(x)
    reference: w0/EI*(L*x^3/24 - x^4/24 + x^5/(60*L) - <x - L/2>^5/(30*L) - L^3*x/64)
  - id: deflection_C
    ask: deflection(C)
    reference: -3*w0*L^4/(640*EI)
  - id: choice
    ask: deflection(C)
    choices:
      A: -w0*L^4/(640*EI)
      B: -3*w0*L^4/(640*EI)
      C: -w0*L^4/(128*EI)
      D: -7*w0*L^4/(640*EI)
    reference: B
