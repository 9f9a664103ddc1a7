format: 1
id: hibbeler-12-61
title: Simple span in pure bending
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-61
tags: [simply-supported, couple, maximum, moment-area]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A clockwise couple M0
  acts at A and a counterclockwise couple M0 at B. EI is constant. Use the moment-area theorems to find the
  largest slope and the largest deflection.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: A, cw: M0}
    - {type: couple, at: B, ccw: M0}
parts:
  - id: max_slope
    ask: max_slope()
    reference: -M0*L/(2*EI)
  - id: max_deflection
    ask: max_deflection()
    reference: -M0*L^2/(8*EI)
