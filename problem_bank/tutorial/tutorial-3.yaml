format: 1
id: tutorial-3
title: Force at the end of an overhang
source: Unattributed tutorial sheet, problem 3
tags: [overhang, point-load, integration, macaulay]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by a length
  a. A downward force P acts at the free end C, and EI is constant. Find the deflection and the slope at C.
assumed: >
  The figure is lost. The beam is inferred from the moments and the boundary conditions in the working.
symbols: {P: force, a: length, L: length, EI: force*length^2}
beam:
  length: L + a
  EI: EI
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -P*a^2*(a + L)/(3*EI)
  - id: slope_C
    ask: slope(C)
    reference: P*a*(-a/2 - L/3)
    erratum: >
      The printed slope is not divided by EI. Both of the source's methods leave it out, so it looks like an
      oversight in the working.
