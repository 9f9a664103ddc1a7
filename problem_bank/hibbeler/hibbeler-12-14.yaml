format: 1
id: hibbeler-12-14
title: Shaft with a stiffer middle half
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-14
tags: [simply-supported, stepped, point-load, maximum, integration]
statement: >
  A shaft of span L is pinned at its left end A and rests on a roller at its right end D. Its middle half,
  from B to C, has second moment of area 2I, and the two outer quarters have I. The modulus is E throughout. A
  downward force P acts at midspan M. Use double integration to find the largest deflection.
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
