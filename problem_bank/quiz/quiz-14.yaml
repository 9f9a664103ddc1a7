format: 1
id: quiz-14
title: Timber beam with a triangular load and an end force
source: Montogue, Quiz SM208, problem 14, after Hibbeler, Mechanics of Materials, 9th ed. (2014)
tags: [overhang, linear-load, point-load, section, elastic-curve, macaulay, multiple-choice]
statement: >
  A timber beam, 6 in wide and 12 in deep with E = {E}, is pinned at its left end A, rests on a roller at B, 9
  ft from A, and overhangs B by 9 ft to the free end C. A downward load grows linearly from zero at A to w =
  {w} at B, and a downward force P = {P} acts at C. Find the elastic curve and the deflection at C.
assumed: >
  The 1.5 kip force at C is inferred from the printed reactions, 0.3 kip and 5.4 kip.
given: {w: 0.8 kip/ft, P: 1.5 kip, E: 1600 ksi, I: 864 in^4}
beam:
  length: 18 ft
  E: E
  section: {shape: rectangle, width: 6 in, depth: 12 in}
  points: {A: 0, B: 9 ft, C: 18 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w]}
    - {type: force, at: C, down: P}
parts:
  - id: curve
    ask: deflection(x)
    unit: in
    reference: (-0.05*x^3 - 0.00074*x^5 + 0.9*<x - 9>^3 + 0.033*<x - 9>^4 + 0.00074*<x - 9>^5 + 8.91*x) kip*ft^3/EI
  - id: deflection_C
    ask: deflection(C)
    unit: in
    reference: -0.767 in
  - id: choice
    ask: deflection(C)
    choices:
      A: -0.103 in
      B: -0.326 in
      C: -0.544 in
      D: -0.767 in
    reference: D
