format: 1
id: hibbeler-12-51
title: Loads on both overhangs
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-51
tags: [overhang, point-load, uniform-load, elastic-curve, macaulay]
statement: >
  A beam is pinned at A and rests on a roller at B, 3 m to the right of A. It overhangs each support by 1.5 m.
  A uniform downward load w = {w} covers the left overhang CA, and a downward force P = {P} acts at the right
  end D. EI is constant. Use Macaulay brackets to find the elastic curve.
assumed: >
  The 20 kN force and its position are inferred from the printed reactions.
symbols: {EI: force*length^2}
given: {w: 6 kN/m, P: 20 kN}
beam:
  length: 6 m
  EI: EI
  points: {C: 0, A: 1.5 m, B: 4.5 m, D: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: C, to: A, down: w}
    - {type: force, at: D, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: (-0.25*x^4 + 0.208*<x - 1.5>^3 + 0.25*<x - 1.5>^4 + 4.625*<x - 4.5>^3 + 25.1*x - 36.4) kN*m^3/EI
