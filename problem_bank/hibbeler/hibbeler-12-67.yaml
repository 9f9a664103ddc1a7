format: 1
id: hibbeler-12-67
title: Force that keeps an overhang level
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-67
tags: [overhang, point-load, inverse, moment-area]
statement: >
  A beam of length 3a is pinned at its left end A and rests on a roller at B (2a from the left end). It
  carries a downward force P at D (a from the left end) and a downward force F at the free right end C. EI is
  constant. Find the force F for which C does not move up or down.
symbols: {P: force, F: force, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, D: a, B: 2*a, C: 3*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: C, down: F}
find:
  unknown: F
  such_that: deflection(C) = 0
parts:
  - id: force_F
    ask: F
    prompt: Size of the force F
    reference: P/4
