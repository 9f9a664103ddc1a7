format: 1
id: hibbeler-12-7
title: Cantilever made of two rods
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-7
tags: [cantilever, stepped, point-load, maximum, integration]
statement: >
  A beam of length L is built in at its left end A. It carries a downward force P at the free right end C.
  Point B is L - l from the left end. The modulus is E throughout. The second moment of area is I_AB from A to
  B, and I_BC over the length l from B to C. Integrate the bending moment to find the largest deflection.
symbols: {P: force, L: length, l: length, E: stress, I_AB: length^4, I_BC: length^4}
assume: [l < L]
beam:
  length: L
  EI:
    - {from: A, to: B, EI: E*I_AB}
    - {from: B, to: C, EI: E*I_BC}
  points: {A: 0, B: L - l, C: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_deflection
    ask: max_deflection()
    reference: P/(3*E*I_AB)*((1 - I_AB/I_BC)*l^3 - L^3)
