format: 1
id: hibbeler-12-46
title: Simple span with a force and a triangular load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-46
tags: [simply-supported, point-load, linear-load, elastic-curve, maximum, macaulay]
statement: >
  A beam of span 6 m is pinned at its left end A and rests on a roller at its right end B. A downward force
  P = {P} acts at C, 1.5 m from A. On the right half, a downward load falls linearly from w = {w} at midspan D
  to zero at B. Take E = {E} and I = {I}. Use Macaulay brackets to find the elastic curve and the largest
  deflection.
assumed: >
  The scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
given: {P: 20 kN, w: 15 kN/m, E: 200 GPa, I: 65e6 mm^4}
beam:
  length: 6 m
  EI: E*I
  points: {A: 0, C: 1.5 m, D: 3 m, B: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: distributed, from: D, to: B, down: [w, 0]}
parts:
  - id: curve
    ask: deflection(x)
    reference: (3.75*x^3 - 10/3*<x - 1.5>^3 - 0.625*<x - 3>^4 + <x - 3>^5/24 - 77.625*x) kN*m^3/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -11.0 mm
