format: 1
id: hibbeler-12-104
title: Balancing the moments (force measured from the wall)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-104
tags: [indeterminate, propped-cantilever, point-load, inverse, integration]
statement: >
  A beam of span L is built in at its left end A and rests on a roller at its right end B. A downward force P
  acts at C, a distance a from A, and EI is constant. Find the distance a for which the largest sagging and
  hogging moments are the same size.
symbols: {P: force, L: length, a: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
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
    reference: (2 - sqrt(2))*L
