format: 1
id: hibbeler-12-47
title: Timber cantilever with three loads
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-47
tags: [cantilever, point-load, uniform-load, section, elastic-curve, macaulay]
statement: >
  A timber cantilever of length 6 m is built in at its left end A and free at B. A uniform downward load
  w = {w} acts from A to the midpoint C. Downward forces P1 = {P1} and P2 = {P2} act at D, 4.5 m from A, and
  at B. The section is b = {b} wide and h = {h} deep, and E = {E}. Use Macaulay brackets to find the elastic
  curve, and the slope and the deflection at B.
assumed: >
  The 6 kN force at the tip is inferred from the printed reactions.
given: {w: 2 kN/m, P1: 4 kN, P2: 6 kN, E: 12 GPa, b: 200 mm, h: 400 mm, I: b*h^3/12}
beam:
  length: 6 m
  E: E
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, C: 3 m, D: 4.5 m, B: 6 m}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: C, down: w}
    - {type: force, at: D, down: P1}
    - {type: force, at: B, down: P2}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-31.5*x^2 + 8/3*x^3 - x^4/12 + <x - 3>^4/12 - 2/3*<x - 4.5>^3) kN*m^3/EI
  - id: slope_B
    ask: slope(B)
    reference: -0.0123 rad
  - id: deflection_B
    ask: deflection(B)
    reference: -51.7 mm
