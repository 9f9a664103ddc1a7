format: 1
id: hibbeler-12-117
title: Balancing the moments (force measured from the prop)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-117
tags: [indeterminate, propped-cantilever, point-load, inverse, moment-area]
statement: >
  A beam of span L rests on a roller at its left end A and is built in at its right end B. A downward force P
  acts at C, a distance a from A, and EI is constant. Find the distance a for which the largest sagging and
  hogging moments are the same size.
symbols: {P: force, L: length, a: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, B: L}
  supports:
    - {type: roller, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: force, at: C, down: P}
find:
  unknown: a
  such_that: highest_moment() = -lowest_moment()
  between: [0, L]
parts:
  - id: position_a
    ask: a
    prompt: Distance a
    reference: 0.414*L
