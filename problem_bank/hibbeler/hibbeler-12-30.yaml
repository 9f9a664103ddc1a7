format: 1
id: hibbeler-12-30
title: Cone under its own weight
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-30
tags: [cantilever, tapered, self-weight, section, integration]
statement: >
  A solid cone of length L is built in at its right end B. Its radius grows linearly from zero at the free
  left end A to r at B. Its modulus is E, and its only load is its own weight, γ per unit volume. Use double
  integration to find the slope and deflection at A.
symbols: {L: length, r: length, gamma: force/length^3, E: stress}
beam:
  length: L
  E: E
  section: {shape: round, diameter: 2*r*x/L}
  specific_weight: gamma
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
parts:
  - id: slope_A
    ask: slope(A)
    reference: gamma*L^3/(3*r^2*E)
  - id: deflection_A
    ask: deflection(A)
    reference: -gamma*L^4/(6*r^2*E)
