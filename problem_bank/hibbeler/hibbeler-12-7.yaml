format: 1
id: hibbeler-12-7
title: Cantilever made of two rods
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-7
tags: [cantilever, stepped, point-load, maximum, integration]
statement: >
  A cantilever of length L is built in at its left end A and free at C. It is made of two rods of modulus E,
  joined at B. The stouter rod AB has second moment of area I_AB, and the rod BC, of length l, has I_BC. A
  downward force P acts at C. Use double integration to find the largest deflection.
assumed: >
  The wall is taken to be on the left, and AB to be the stouter rod. Neither changes the answer.
symbols: {P: force, L: length, l: length, E: stress, I_AB: length^4, I_BC: length^4}
assume: [l < L, I_BC < I_AB]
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
