format: 1
id: hibbeler-12-67
title: Force that holds the tip of an overhang in place
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-67
tags: [overhang, point-load, inverse, moment-area]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 2a from A, and overhangs B by a length a to its
  free end C. A downward force P acts at D, midway between the supports, and EI is constant. Find the downward
  force F that must act at C for the deflection there to be zero.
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
