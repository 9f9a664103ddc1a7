format: 1
id: hibbeler-12-68
title: Shaft with a force and a balancing couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-68
tags: [simply-supported, point-load, couple, maximum, moment-area]
statement: >
  A shaft of length 4a is pinned at its left end A and rests on a roller at its right end B. It carries a
  downward force P at C (a from the left end) and a counterclockwise couple Pa at D (3a from the left end). EI
  is constant. Use the moment-area theorems to find the slope at A and the largest deflection.
assumed: >
  The force and the couple are inferred from the printed moment diagram.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 4*a
  EI: EI
  points: {A: 0, C: a, D: 3*a, B: 4*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: couple, at: D, ccw: P*a}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -17*P*a^2/(12*EI)
  - id: max_deflection
    ask: max_deflection()
    reference: -481*P*a^3/(288*EI)
