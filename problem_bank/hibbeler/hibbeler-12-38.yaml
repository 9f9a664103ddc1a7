format: 1
id: hibbeler-12-38
title: Shaft with a pulley in the span and one overhung
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-38
tags: [overhang, point-load, elastic-curve, macaulay]
statement: >
  A shaft runs in bearings at its left end A and at B, 40 in from A, which act as simple supports. It
  overhangs B by 20 in. One pulley pulls down with P1 = {P1} at C, midway between the bearings, and another
  with P2 = {P2} at the free end D. EI is constant. Use Macaulay brackets to find the elastic curve.
assumed: >
  The 60 lb force and its position are inferred from the printed reactions.
symbols: {EI: force*length^2}
given: {P1: 40 lb, P2: 60 lb}
beam:
  length: 60 in
  EI: EI
  points: {A: 0, C: 20 in, B: 40 in, D: 60 in}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-1.67*x^3 - 6.67*<x - 20>^3 + 18.3*<x - 40>^3 + 4000*x) lb*in^3/EI
