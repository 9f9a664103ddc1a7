format: 1
id: quiz-11
title: Overhanging beam with two patches of load
source: Montogue, Quiz SM208, problem 11, after Beer et al., Mechanics of Materials, 6th ed. (2012)
tags: [overhang, uniform-load, elastic-curve, macaulay, multiple-choice]
statement: >
  A beam is pinned at its left end A, rests on a roller at C, a distance L from A, and overhangs C by L/2 to
  the free end D. Point B is midway between A and C. A uniform downward load w acts from A to B and again from
  C to D, and EI is constant. Use singularity functions to find the elastic curve and the deflection at B.
assumed: >
  The overhang's length, L/2, and its downward load are inferred from the printed reactions, wL/4 and 3wL/4.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L/2, C: L, D: 3*L/2}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: distributed, from: C, to: D, down: w}
parts:
  - id: curve
    ask: deflection(x)
    reference: w/EI*(L*x^3/24 - x^4/24 + <x - L/2>^4/24 + 3*L*<x - L>^3/24 + <x - L>^4/24 - L^3*x/384)
    erratum: >
      The term in <x - L>^4 is printed with a plus sign, which would make the load on the overhang act upward.
      The printed reactions need it downward. It is an error in the working, carried from the shear equation,
      and does not affect the deflection at B.
  - id: deflection_B
    ask: deflection(B)
    reference: w*L^4/(768*EI)
  - id: choice
    ask: deflection(B)
    choices:
      A: -w*L^4/(768*EI)
      B: -w*L^4/(384*EI)
      C: w*L^4/(768*EI)
      D: w*L^4/(384*EI)
    reference: C
