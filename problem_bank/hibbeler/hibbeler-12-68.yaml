format: 1
id: hibbeler-12-68
title: Shaft with a force and a couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-68
tags: [simply-supported, point-load, couple, maximum, moment-area]
statement: >
  A shaft runs in bearings at its ends, A on the left and B on the right, which are 4a apart and act as simple
  supports. A downward force P acts at C, a distance a from A, and a counterclockwise couple Pa acts at D, a
  distance a from B. EI is constant. Use the moment-area theorems to find the slope at A and the largest
  deflection.
assumed: >
  The force and the couple are inferred from the printed moment diagram. Where the source prints only a size,
  the sign is added here.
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
