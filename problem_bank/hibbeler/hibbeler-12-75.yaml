format: 1
id: hibbeler-12-75
title: Modulus of a ceramic from a bending test
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-75
tags: [simply-supported, point-load, maximum, inverse, moment-area]
statement: >
  In a bending test, a ceramic beam of span L is simply supported at its ends, A on the left and D on the
  right. Downward forces P act at B and C, which are a distance a from A and from D. The second moment of area
  is I, and the largest deflection is measured as Δ, downward. Find the modulus of elasticity E.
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
