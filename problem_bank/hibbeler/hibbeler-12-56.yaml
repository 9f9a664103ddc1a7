format: 1
id: hibbeler-12-56
title: Short overhang with an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-56
tags: [overhang, point-load, moment-area]
statement: >
  A beam of length 9 m is pinned at its left end A and rests on a roller at B (6 m from the left end). It
  carries a downward force P = {P} at the free right end C. EI is constant. Use the moment-area theorems to
  find the slope and deflection at C.
symbols: {EI: force*length^2}
given: {P: 10 kN}
beam:
  length: 9 m
  EI: EI
  points: {A: 0, B: 6 m, C: 9 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -105 kN*m^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -270 kN*m^3/EI
