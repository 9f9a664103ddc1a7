format: 1
id: hibbeler-12-50
title: Loaded span with a force on the overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-50
tags: [overhang, point-load, uniform-load, elastic-curve, macaulay]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 5 m from A, and overhangs B by 3 m to its free
  end C. A uniform downward load w = {w} acts between the supports, and a downward force P = {P} acts at C. EI
  is constant. Use Macaulay brackets to find the equations of the slope and of the elastic curve.
assumed: >
  The 8 kN force and the 3 m overhang are inferred from the printed reactions. The scan places this problem's
  curve under the heading of the next.
symbols: {EI: force*length^2}
given: {w: 2 kN/m, P: 8 kN}
beam:
  length: 8 m
  EI: EI
  points: {A: 0, B: 5 m, C: 8 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: slope_curve
    ask: slope(x)
    reference: (0.100*x^2 - 0.333*x^3 + 0.333*<x - 5>^3 + 8.90*<x - 5>^2 + 9.58) kN*m^2/EI
  - id: curve
    ask: deflection(x)
    reference: (0.0333*x^3 - 0.0833*x^4 + 0.0833*<x - 5>^4 + 2.97*<x - 5>^3 + 9.58*x) kN*m^3/EI
