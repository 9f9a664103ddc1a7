format: 1
id: hibbeler-12-78
title: Stepped cantilever with a tip force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-78
tags: [cantilever, stepped, point-load, maximum, moment-area]
statement: >
  A cantilever of length L is free at its left end A and built in at C. It is made of two shafts of equal
  length and modulus E, joined at B. The second moment of area is I in AB and 2I in BC. A downward force P
  acts at A. Use the moment-area theorems to find the largest slope and the largest deflection.
assumed: >
  The free end A is taken to be on the left, which sets the sign of the slope. Where the source prints only a
  size, the sign is added here.
symbols: {P: force, L: length, E: stress, I: length^4}
beam:
  length: L
  EI:
    - {from: A, to: B, EI: E*I}
    - {from: B, to: C, EI: 2*E*I}
  points: {A: 0, B: L/2, C: L}
  supports:
    - {type: fixed, at: C}
  loads:
    - {type: force, at: A, down: P}
parts:
  - id: max_slope
    ask: max_slope()
    reference: 5*P*L^2/(16*E*I)
  - id: max_deflection
    ask: max_deflection()
    reference: -3*P*L^3/(16*E*I)
