format: 1
id: hibbeler-12-16
title: Fence board woven between three posts
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-16
tags: [indeterminate, settlement, stress, section, integration]
statement: >
  A fence board, 6 in wide and 0.5 in thick with E = {E}, is woven between three smooth posts A, B and C, 48
  in apart. Seen from above, the middle post B holds the board Δ = {Delta} out of the line between its ends,
  bending it the easy way. Find the largest bending stress in the board.
given: {Delta: 3 in, E: 1600 ksi}
beam:
  length: 96 in
  E: E
  section: {shape: rectangle, width: 6 in, depth: 0.5 in}
  points: {A: 0, B: 48 in, C: 96 in}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B, settlement: Delta}
    - {type: roller, at: C}
parts:
  - id: max_stress
    ask: max_stress()
    unit: ksi
    reference: 1.56 ksi
