format: 1
id: hibbeler-12-71
title: Shaft with an overhung gear (between the bearings)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-71
tags: [overhang, point-load, maximum, moment-area]
statement: >
  A shaft of length L runs in bearings at its left end A and at its midpoint B, which act as simple supports.
  A gear at the free end C exerts a downward force P, and EI is constant. Use the moment-area theorems to find
  the largest deflection between the bearings.
assumed: >
  Where the source prints only a size, the sign is added here.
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
