format: 1
id: hibbeler-12-114
title: Simple span helped by a post
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-114
tags: [indeterminate, continuous, elastic-support, uniform-load, integration]
statement: >
  A beam 12 m long, with I = {I}, is pinned at its left end A and rests on a roller at its right end B. At
  midspan C it also rests on a round post, 1 m tall and 50 mm in diameter. It carries a uniform downward load
  w = {w} over its whole length. Beam and post both have E = {E}. Use double integration to find the
  reactions.
given: {w: 15 kN/m, E: 200 GPa, I: 255e6 mm^4}
beam:
  length: 12 m
  EI: E*I
  points: {A: 0, C: 6 m, B: 12 m}
  supports:
    - {type: pin, at: A}
    - {type: post, at: C, length: 1 m, E: E, diameter: 50 mm}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 34.0 kN
  - id: reaction_B
    ask: reaction(B)
    reference: 34.0 kN
  - id: reaction_C
    ask: reaction(C)
    reference: 112 kN
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
