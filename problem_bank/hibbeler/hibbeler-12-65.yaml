format: 1
id: hibbeler-12-65
title: Where to put the roller under an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-65
tags: [overhang, point-load, maximum, inverse, moment-area]
statement: >
  A beam of length L is pinned at its left end A, rests on a roller at B, a distance a from A, and is free at
  its right end C. A downward force P acts at C, and EI is constant. Find the distance a for which the
  deflection at C is the same size as the largest deflection between A and B.
symbols: {P: force, L: length, a: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: a, C: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
find:
  unknown: a
  such_that: abs(deflection(C)) = abs(max_deflection(A, B))
  between: [0, L]
parts:
  - id: position_a
    ask: a
    prompt: Distance a
    reference: 0.858*L
