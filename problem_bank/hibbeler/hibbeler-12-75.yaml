format: 1
id: hibbeler-12-75
title: Modulus of a ceramic from a bending test
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-75
tags: [simply-supported, point-load, inverse, moment-area]
statement: >
  A ceramic beam of length L is pinned at its left end A and rests on a roller at its right end D. It carries
  a downward force P at B (a from the left end) and a downward force P at C (L - a from the left end). Its
  second moment of area is I, and its largest deflection is measured to be Δ, downward. Find its modulus of
  elasticity E.
symbols: {P: force, L: length, a: length, Delta: length, E: stress, I: length^4}
assume: [a < L/2]
beam:
  length: L
  EI: E*I
  points: {A: 0, B: a, C: L - a, D: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: D}
  loads:
    - {type: force, at: B, down: P}
    - {type: force, at: C, down: P}
find:
  unknown: E
  such_that: max_deflection() = -Delta
parts:
  - id: modulus_E
    ask: E
    prompt: Modulus of elasticity E
    reference: P*a/(24*Delta*I)*(3*L^2 - 4*a^2)
