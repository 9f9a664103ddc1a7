format: 1
id: tutorial-4
title: Beam with an internal hinge
source: Unattributed tutorial sheet, problem 4
tags: [hinge, point-load, integration]
statement: >
  A beam of length L is built in at its left end A, has a hinge at B, L/3 from A, and rests on a roller at its
  right end D. A downward force P acts at C, midway between B and D, and EI is constant. Find the deflection
  at the hinge, and the slope on each side of it.
assumed: >
  The figure is lost. The beam is inferred from the moments and the boundary conditions in the working.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L/3, C: 2*L/3, D: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: D}
  hinges: [B]
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: deflection_B
    ask: deflection(B)
    reference: -P*L^3/(162*EI)
  - id: slope_left_B
    ask: slope_left(B)
    reference: -P*L^2/(36*EI)
  - id: slope_right_B
    ask: slope_right(B)
    reference: -P*L^2/(54*EI)
