format: 1
id: hibbeler-12-43
title: Cantilever with a triangular load and a tip force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-43
tags: [cantilever, point-load, linear-load, elastic-curve, maximum, macaulay]
statement: >
  A cantilever of length 3 m is built in at its left end A and free at B. A downward load grows linearly from
  zero at A to w = {w} at the midpoint C, where it stops. A downward force P = {P} acts at B. Take E = {E} and
  I = {I}. Use Macaulay brackets to find the elastic curve and the largest deflection.
assumed: >
  The 15 kN force at the tip is inferred from the printed reactions. The source's mm^6 is read as mm^4. The
  scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
given: {w: 30 kN/m, P: 15 kN, E: 200 GPa, I: 65e6 mm^4}
beam:
  length: 3 m
  EI: E*I
  points: {A: 0, C: 1.5 m, B: 3 m}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: C, down: [0, w]}
    - {type: force, at: B, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: (6.25*x^3 - 33.75*x^2 - x^5/6 + <x - 1.5>^5/6 + 5/4*<x - 1.5>^4) kN*m^3/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -12.9 mm
