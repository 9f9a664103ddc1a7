format: 1
id: hibbeler-12-81
title: Where to put the roller under an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-81
tags: [overhang, couple, maximum, inverse, moment-area]
statement: >
  A beam of length L is pinned at its left end A, rests on a roller at B, a distance a from A, and is free at
  its right end C. A clockwise couple M0 acts at C, and EI is constant. Find the distance a for which the
  deflection at C is the same size as the largest deflection between A and B.
assumed: >
  The couple is taken as clockwise; its sense does not change the answer.
symbols: {M0: force*length, L: length, a: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: a, C: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
find:
  unknown: a
  such_that: abs(deflection(C)) = abs(max_deflection(A, B))
  between: [0, L]
parts:
  - id: position_a
    ask: a
    prompt: Distance a
    reference: 0.865*L
