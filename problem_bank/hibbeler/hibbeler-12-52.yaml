format: 1
id: hibbeler-12-52
title: Timber overhang with a triangular load and an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-52
tags: [overhang, point-load, linear-load, section, elastic-curve, macaulay]
statement: >
  A timber beam is pinned at its left end A, rests on a roller at B, 9 ft from A, and overhangs B by 9 ft to
  its free end C. A downward load grows linearly from zero at A to w = {w} at B, where it stops. A downward
  force P = {P} acts at C. The section is b = {b} wide and h = {h} deep, and E = {E}. Use Macaulay brackets to
  find the elastic curve and the deflection at C.
assumed: >
  The 1.5 kip force at C is inferred from the printed reactions.
given: {w: 0.8 kip/ft, P: 1.5 kip, E: 1600 ksi, b: 6 in, h: 12 in, I: b*h^3/12}
beam:
  length: 18 ft
  E: E
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, B: 9 ft, C: 18 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w]}
    - {type: force, at: C, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-0.05*x^3 - 0.000741*x^5 + 0.9*<x - 9>^3 + 0.0333*<x - 9>^4 + 0.000741*<x - 9>^5 + 8.91*x) kip*ft^3/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -0.765 in
