format: 1
id: hibbeler-12-56
title: Short overhang with an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-56
tags: [overhang, point-load, moment-area]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 6 m from A, and overhangs B by 3 m to its free
  end C. A downward force P = {P} acts at C, and EI is constant. Use the moment-area theorems to find the
  slope and the deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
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
