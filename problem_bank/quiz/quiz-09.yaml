format: 1
id: quiz-09
title: Overhanging beam with two opposite couples
source: Montogue, Quiz SM208, problem 9, after Beer et al., Mechanics of Materials, 6th ed. (2012)
tags: [overhang, couple, elastic-curve, macaulay, multiple-choice]
statement: >
  A beam of length 3a is pinned at its left end A and rests on a roller at C, 2a from A. A counterclockwise
  couple M0 acts at B, midway between the supports, and a clockwise couple M0 acts at the free end D. EI is
  constant. Use singularity functions to find the elastic curve, the slope at A and the deflection at D.
symbols: {M0: force*length, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, B: a, C: 2*a, D: 3*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: C}
  loads:
    - {type: couple, at: B, ccw: M0}
    - {type: couple, at: D, cw: M0}
parts:
  - id: curve
    ask: deflection(x)
    reference: M0/EI*(-<x - a>^2/2 + a*x/4)
  - id: slope_A
    ask: slope(A)
    reference: M0*a/(4*EI)
  - id: deflection_D
    ask: deflection(D)
    reference: -5*M0*a^2/(4*EI)
  - id: choice
    statements:
      - text: The slope at A is larger in size than M₀a/(2EI).
        claim: abs(slope(A)) > M0*a/(2*EI)
      - text: The deflection at D is larger in size than M₀a²/EI.
        claim: abs(deflection(D)) > M0*a^2/EI
    choices: {A: [true, true], B: [true, false], C: [false, true], D: [false, false]}
    reference: C
