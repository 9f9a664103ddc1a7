format: 1
id: hibbeler-12-141
title: Three equal spans under a uniform load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-141
tags: [indeterminate, continuous, uniform-load, superposition]
statement: >
  A beam is continuous over three spans of length L. It rests on rollers at A, B and C, from left to right,
  and is pinned at its right end D. It carries a uniform downward load w along its whole length, and EI is
  constant. Use superposition to find the reactions.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 3*L
  EI: EI
  points: {A: 0, B: L, C: 2*L, D: 3*L}
  supports:
    - {type: roller, at: A}
    - {type: roller, at: B}
    - {type: roller, at: C}
    - {type: pin, at: D}
  loads:
    - {type: distributed, from: A, to: D, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 2*w*L/5
  - id: reaction_B
    ask: reaction(B)
    reference: 11*w*L/10
  - id: reaction_C
    ask: reaction(C)
    reference: 11*w*L/10
  - id: reaction_D
    ask: reaction(D)
    reference: 2*w*L/5
  - id: horizontal_reaction_D
    ask: horizontal_reaction(D)
    reference: 0
