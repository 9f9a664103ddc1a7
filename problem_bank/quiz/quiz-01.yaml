format: 1
id: quiz-01
title: Overhanging beam under a uniform load
source: Montogue, Quiz SM208, problem 1, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [overhang, uniform-load, integration, multiple-choice]
statement: >
  A beam of length 3L is pinned at its left end A and rests on a roller at C, 2L from A. It carries a uniform
  downward load w along its whole length, out to the free end D. Point B is midway between the supports, and
  EI is constant. Use double integration to find the deflection at B.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 3*L
  EI: EI
  points: {A: 0, B: L, C: 2*L, D: 3*L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: D, down: w}
parts:
  - id: deflection_B
    ask: deflection(B)
    reference: -w*L^4/(12*EI)
  - id: choice
    ask: deflection(B)
    choices:
      A: -w*L^4/(24*EI)
      B: -w*L^4/(18*EI)
      C: -w*L^4/(12*EI)
      D: -w*L^4/(6*EI)
    reference: C
