format: 1
id: hibbeler-12-14
title: Shaft with a stiffer middle half
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-14
tags: [simply-supported, stepped, point-load, maximum, integration]
statement: >
  A shaft of length L is pinned at its left end A and rests on a roller at its right end D. It carries a
  downward force P at M (L/2 from the left end). Point B is L/4 from the left end. Point C is 3L/4 from the
  left end. The modulus is E. The second moment of area is 2I from B to C, and I elsewhere. Integrate the
  bending moment to find the largest deflection.
symbols: {P: force, L: length, E: stress, I: length^4}
beam:
  length: L
  EI:
    - {from: A, to: B, EI: E*I}
    - {from: B, to: C, EI: 2*E*I}
    - {from: C, to: D, EI: E*I}
  points: {A: 0, B: L/4, M: L/2, C: 3*L/4, D: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: D}
  loads:
    - {type: force, at: M, down: P}
parts:
  - id: max_deflection
    ask: max_deflection()
    reference: -3*P*L^3/(256*E*I)
