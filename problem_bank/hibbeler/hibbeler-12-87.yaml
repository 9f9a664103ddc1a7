format: 1
id: hibbeler-12-87
title: Steel span with a central force and an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-87
tags: [simply-supported, steel-shape, point-load, couple, superposition]
statement: >
  A W12x45 steel beam of span 24 ft is pinned at its left end A and rests on a roller at its right end B. A
  downward force P = {P} acts at midspan C, and a clockwise couple M0 = {M0} acts at A. Take E = {E} and
  I = {I}. Use superposition to find the deflection at C.
assumed: >
  The couple is taken to act at A; at B it would give the same answer. I is the source's value for this shape;
  current tables give 348 in⁴.
given: {P: 12 kip, M0: 50 kip*ft, E: 29000 ksi, I: 350 in^4}
beam:
  length: 24 ft
  EI: E*I
  points: {A: 0, C: 12 ft, B: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: couple, at: A, cw: M0}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -0.895 in
