format: 1
id: hibbeler-12-36
title: Simple span with two forces and an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-36
tags: [simply-supported, point-load, couple, elastic-curve, macaulay]
statement: >
  A beam of span 24 ft is pinned at its left end A and rests on a roller at its right end B. Downward forces
  P1 = {P1} and P2 = {P2} act at C and D, 8 ft and 16 ft from A, and a clockwise couple M0 = {M0} acts at B.
  EI is constant. Use Macaulay brackets to find the elastic curve.
assumed: >
  The two forces alone do not give the printed reaction of 2.5 kip at A. The printed moment is -4 kip·ft at B,
  so a clockwise couple of that size is inferred there.
symbols: {EI: force*length^2}
given: {P1: 2 kip, P2: 4 kip, M0: 4 kip*ft}
beam:
  length: 24 ft
  EI: EI
  points: {A: 0, C: 8 ft, D: 16 ft, B: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
    - {type: couple, at: B, cw: M0}
parts:
  - id: curve
    ask: deflection(x)
    reference: (0.417*x^3 - 0.333*<x - 8>^3 - 0.667*<x - 16>^3 - 169*x) kip*ft^3/EI
