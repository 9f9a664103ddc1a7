format: 1
id: hibbeler-12-111
title: Two equal spans, one of them loaded
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-111
tags: [indeterminate, continuous, uniform-load, integration]
statement: >
  A beam is continuous over two spans of length L, AB on the left and BC on the right. It is pinned at A and
  rests on rollers at B and C. A uniform downward load w covers span AB, and EI is constant. Use double
  integration to find the reactions.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 7*w*L/16
  - id: reaction_B
    ask: reaction(B)
    reference: 5*w*L/8
  - id: reaction_C
    ask: reaction(C)
    reference: -w*L/16
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
