format: 1
id: hibbeler-12-77
title: Overhanging bar with a guided end
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-77
tags: [overhang, point-load, guided-support, moment-area]
statement: >
  A bar of length 3a is free at its left end A and rests on a roller at B, a distance a from A. At its right
  end C, a guide lets it slide up and down but not turn. A downward force P acts at A, and EI is constant. Use
  the moment-area theorems to find the slope and the deflection at A.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, B: a, C: 3*a}
  supports:
    - {type: roller, at: B}
    - {type: guided, at: C}
  loads:
    - {type: force, at: A, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 5*P*a^2/(2*EI)
  - id: deflection_A
    ask: deflection(A)
    reference: -7*P*a^3/(3*EI)
