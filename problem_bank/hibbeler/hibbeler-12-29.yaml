format: 1
id: hibbeler-12-29
title: Wedge under its own weight
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-29
tags: [cantilever, tapered, self-weight, section, integration]
statement: >
  A wedge of length L and constant width b is built in at its right end B. Its depth grows linearly from zero
  at the free left end A to h at B. Its modulus is E, and its only load is its own weight, γ per unit volume.
  Use double integration to find the slope and deflection at A.
symbols: {L: length, b: length, h: length, gamma: force/length^3, E: stress}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: b, depth: h*x/L}
  specific_weight: gamma
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 2*gamma*L^3/(h^2*E)
  - id: deflection_A
    ask: deflection(A)
    reference: -gamma*L^4/(h^2*E)
