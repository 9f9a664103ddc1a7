format: 1
id: hibbeler-12-57
title: Cantilever with forces at midlength and tip
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-57
tags: [cantilever, point-load, moment-area]
statement: >
  A cantilever of length L is built in at its left end A and free at B. Two downward forces P act on it, one
  at the midpoint C and one at B, and EI is constant. Use the moment-area theorems to find the slope and the
  deflection at B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: B, down: P}
parts:
  - id: slope_B
    ask: slope(B)
    reference: -5*P*L^2/(8*EI)
  - id: deflection_B
    ask: deflection(B)
    reference: -7*P*L^3/(16*EI)
