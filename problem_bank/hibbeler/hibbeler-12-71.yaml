format: 1
id: hibbeler-12-71
title: Shaft with an overhung gear (rise between the bearings)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-71
tags: [overhang, point-load, maximum, moment-area]
statement: >
  A shaft of length L is pinned at its left end A and rests on a roller at B (L/2 from the left end). It
  carries a downward force P at the free right end C. EI is constant. Use the moment-area theorems to find the
  largest deflection between A and B.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L/2, C: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_deflection
    ask: max_deflection(A, B)
    reference: 0.00802*P*L^3/EI
