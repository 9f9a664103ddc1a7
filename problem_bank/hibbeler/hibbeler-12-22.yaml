format: 1
id: hibbeler-12-22
title: Steel cantilever under a triangular load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-22
tags: [cantilever, steel-shape, linear-load, section, elastic-curve, maximum, integration]
statement: >
  A W14x30 steel cantilever of length 9 ft is built in at its left end A and free at B. A downward load grows
  linearly from zero at A to w = {w} at B. Take E = {E} and I = {I}. Use double integration to find the
  elastic curve, the largest slope and the largest deflection.
given: {w: 3 kip/ft, E: 29000 ksi, I: 291 in^4}
beam:
  length: 9 ft
  E: E
  section: {shape: W14x30}
  points: {A: 0, B: 9 ft}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w]}
parts:
  - id: curve
    ask: deflection(x)
    reference: (2.25*x^3 - 0.002778*x^5 - 40.5*x^2) kip*ft^3/EI
  - id: max_slope
    ask: max_slope()
    reference: -0.00466 rad
  - id: max_deflection
    ask: max_deflection()
    reference: -0.369 in
