format: 1
id: hibbeler-12-16
title: Fence board woven between three posts
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-16
tags: [simply-supported, point-load, stress, section, inverse, integration]
statement: >
  A fence board, 6 in wide and 0.5 in thick with E = {E}, is woven between three smooth posts, 48 in apart.
  Seen from above, the outer posts A and C act as simple supports. The middle post B pushes on the face of the
  board with an unknown force P, which holds it Δ = {Delta} out of line with its ends. Find the largest
  bending stress in the board.
symbols: {P: force}
given: {Delta: 3 in, E: 1600 ksi}
beam:
  length: 96 in
  E: E
  section: {shape: rectangle, width: 6 in, depth: 0.5 in}
  points: {A: 0, B: 48 in, C: 96 in}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: C}
  loads:
    - {type: force, at: B, down: P}
find:
  unknown: P
  such_that: deflection(B) = -Delta
parts:
  - id: max_stress
    ask: max_stress()
    unit: ksi
    reference: 1.56 ksi
