format: 1
id: hibbeler-12-126
title: Propped cantilever with an end couple (superposition)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-126
tags: [indeterminate, propped-cantilever, couple, superposition]
statement: >
  A beam of span L is built in at its left end A and rests on a roller at its right end B. A clockwise couple
  M0 acts at B, and EI is constant. Use superposition to find the reactions.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: B, cw: M0}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*M0/(2*L)
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: -M0/2
  - id: reaction_B
    ask: reaction(B)
    reference: 3*M0/(2*L)
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
