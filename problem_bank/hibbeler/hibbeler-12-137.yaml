format: 1
id: hibbeler-12-137
title: Shaft with an overhung pulley and one in the span
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-137
tags: [overhang, point-load, elastic-curve, macaulay]
statement: >
  A shaft 60 in long runs in bearings at A, 12 in from its free left end C, and at its right end B. They act
  as simple supports. One pulley pulls down with P1 = {P1} at C, and another with P2 = {P2} at D, 12 in to the
  right of A. EI is constant. Use Macaulay brackets to find the elastic curve.
assumed: >
  The source prints the forces without a unit; lb is assumed.
symbols: {EI: force*length^2}
given: {P1: 180 lb, P2: 70 lb}
beam:
  length: 60 in
  EI: EI
  points: {C: 0, A: 12 in, D: 24 in, B: 60 in}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-30*x^3 + 46.25*<x - 12>^3 - 11.67*<x - 24>^3 + 38700*x - 412560) lb*in^3/EI
