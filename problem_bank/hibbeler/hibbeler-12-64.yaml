format: 1
id: hibbeler-12-64
title: Overhang with a couple at the pin (tip deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-64
tags: [overhang, point-load, couple, moment-area]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 4 m from A, and overhangs B by 2 m to its free
  end C. A counterclockwise couple M0 = {M0} acts at A, and a downward force P = {P} at C. Take E = {E} and
  I = {I}. Use the moment-area theorems to find the deflection at C.
assumed: >
  The couple at A and the force at C are inferred from the printed moment diagram.
given: {M0: 30 kN*m, P: 30 kN, E: 200 GPa, I: 45.5e6 mm^4}
beam:
  length: 6 m
  EI: E*I
  points: {A: 0, B: 4 m, C: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: A, ccw: M0}
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -30.8 mm
