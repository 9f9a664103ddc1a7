format: 1
id: hibbeler-12-134
title: Span that closes a gap onto a post
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-134
tags: [indeterminate, continuous, elastic-support, contact, uniform-load, superposition]
statement: >
  A beam 12 m long, with I = {I}, is pinned at its left end A and rests on a roller at its right end C. Under
  its midpoint B stands a round post, 1 m tall and 40 mm in diameter, whose top is 0.2 mm below the unloaded
  beam. A uniform downward load w = {w} is then put on the whole length. Beam and post both have E = {E}. Use
  superposition to find the reactions.
given: {w: 30 kN/m, E: 200 GPa, I: 875e6 mm^4}
beam:
  length: 12 m
  EI: E*I
  points: {A: 0, B: 6 m, C: 12 m}
  supports:
    - {type: pin, at: A}
    - {type: post, at: B, length: 1 m, E: E, diameter: 40 mm, gap: 0.2 mm}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 70.1 kN
  - id: reaction_B
    ask: reaction(B)
    reference: 220 kN
  - id: reaction_C
    ask: reaction(C)
    reference: 70.1 kN
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
