format: 1
id: hibbeler-12-108
title: Propped cantilever with a uniformly loaded overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-108
tags: [indeterminate, propped-cantilever, overhang, uniform-load, integration]
statement: >
  A beam of length L is free at its left end C, rests on a roller at A, L/3 from C, and is built in at its
  right end B. It carries a uniform downward load w along its whole length, and EI is constant. Use double
  integration to find the reactions.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {C: 0, A: L/3, B: L}
  supports:
    - {type: roller, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: C, to: B, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 17*w*L/24
  - id: reaction_B
    ask: reaction(B)
    reference: 7*w*L/24
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -w*L^2/36
  - id: horizontal_reaction_B
    ask: horizontal_reaction(B)
    reference: 0
