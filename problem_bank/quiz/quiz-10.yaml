format: 1
id: quiz-10
title: Simple span loaded near both ends
source: Montogue, Quiz SM208, problem 10, after Beer et al., Mechanics of Materials, 6th ed. (2012)
tags: [simply-supported, uniform-load, elastic-curve, macaulay, multiple-choice]
statement: >
  A beam of span 4a is pinned at its left end A and rests on a roller at its right end B. A uniform downward
  load w covers a length a at each end, and the middle 2a is unloaded. EI is constant. Use singularity
  functions to find the elastic curve and the deflection at midspan C.
symbols: {w: force/length, a: length, EI: force*length^2}
beam:
  length: 4*a
  EI: EI
  points: {A: 0, C: 2*a, B: 4*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: a, down: w}
    - {type: distributed, from: 3*a, to: B, down: w}
parts:
  - id: curve
    ask: deflection(x)
    reference: w/EI*(a*x^3/6 - x^4/24 + <x - a>^4/24 - <x - 3*a>^4/24 - 5*a^3*x/6)
  - id: deflection_C
    ask: deflection(C)
    reference: -23*w*a^4/(24*EI)
  - id: choice
    ask: deflection(C)
    choices:
      A: -13*w*a^4/(24*EI)
      B: -17*w*a^4/(24*EI)
      C: -19*w*a^4/(24*EI)
      D: -23*w*a^4/(24*EI)
    reference: D
