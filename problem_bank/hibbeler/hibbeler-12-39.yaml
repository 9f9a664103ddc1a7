format: 1
id: hibbeler-12-39
title: Simple span with two unequal forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-39
tags: [simply-supported, point-load, elastic-curve, maximum, macaulay]
statement: >
  A beam of span 6 m is pinned at its left end A and rests on a roller at its right end B. Downward forces
  P1 = {P1} and P2 = {P2} act at C and D, 2 m and 4 m from A. Take E = {E} and I = {I}. Use Macaulay brackets
  to find the elastic curve and the largest deflection.
assumed: >
  The scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
given: {P1: 30 kN, P2: 15 kN, E: 200 GPa, I: 65e6 mm^4}
beam:
  length: 6 m
  EI: E*I
  points: {A: 0, C: 2 m, D: 4 m, B: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
parts:
  - id: curve
    ask: deflection(x)
    reference: (4.1667*x^3 - 5*<x - 2>^3 - 2.5*<x - 4>^3 - 93.333*x) kN*m^3/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -13.3 mm
