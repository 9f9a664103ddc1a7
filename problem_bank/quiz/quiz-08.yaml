format: 1
id: quiz-08
title: Cantilever with two equal forces
source: Montogue, Quiz SM208, problem 8, after Beer et al., Mechanics of Materials, 6th ed. (2012)
tags: [cantilever, point-load, elastic-curve, macaulay, multiple-choice]
statement: >
  A cantilever of length 2a is free at its left end A and built in at C. Two downward forces P act on it, one
  at A and one at the midpoint B, and EI is constant. Use singularity functions to find the elastic curve, and
  from it the slope and deflection at A.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 2*a
  EI: EI
  points: {A: 0, B: a, C: 2*a}
  supports:
    - {type: fixed, at: C}
  loads:
    - {type: force, at: A, down: P}
    - {type: force, at: B, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: P/EI*(-x^3/6 - <x - a>^3/6 + 5*a^2*x/2 - 7*a^3/2)
  - id: slope_A
    ask: slope(A)
    reference: 5*P*a^2/(2*EI)
  - id: deflection_A
    ask: deflection(A)
    reference: -7*P*a^3/(2*EI)
  - id: choice
    statements:
      - text: The slope at A is larger in size than 3Pa²/(2EI).
        claim: abs(slope(A)) > 3*P*a^2/(2*EI)
      - text: The deflection at A is larger in size than 4Pa³/EI.
        claim: abs(deflection(A)) > 4*P*a^3/EI
    choices: {A: [true, true], B: [true, false], C: [false, true], D: [false, false]}
    reference: B
