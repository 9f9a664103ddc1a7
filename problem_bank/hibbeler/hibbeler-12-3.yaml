format: 1
id: hibbeler-12-3
title: Weight of a diver from the sag of the board
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-3
tags: [overhang, point-load, section, inverse, integration]
statement: >
  A diving board, 18 in wide and 2 in thick with E = {E}, is pinned at A, rests on a roller at B, 3 ft from A,
  and reaches a further 9 ft to its free end C. A diver standing at C pushes that end down by Δ = {Delta}.
  Find the diver's weight W.
symbols: {W: force}
given: {Delta: 3.5 in, E: 1500 ksi}
beam:
  length: 12 ft
  E: E
  section: {shape: rectangle, width: 18 in, depth: 2 in}
  points: {A: 0, B: 3 ft, C: 12 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: W}
find:
  unknown: W
  such_that: deflection(C) = -Delta
parts:
  - id: weight
    ask: W
    prompt: Weight W of the diver
    unit: lb
    reference: 113 lb
