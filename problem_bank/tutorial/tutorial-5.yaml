format: 1
id: tutorial-5
title: Simple span that is stiffer on one half
source: Unattributed tutorial sheet, problem 5
tags: [simply-supported, stepped, point-load, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. Its rigidity is EI
  from A to the midpoint C, and 2EI from C to B. A downward force P acts at C. Find the slope and the
  deflection at C.
assumed: >
  The figure is lost. The beam is inferred from the moments and the boundary conditions in the working.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI:
    - {from: A, to: C, EI: EI}
    - {from: C, to: B, EI: 2*EI}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_C
    ask: slope(C)
    reference: P*L^2/(96*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^3/(64*EI)
