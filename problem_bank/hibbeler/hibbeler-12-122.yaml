format: 1
id: hibbeler-12-122
title: Propped cantilever with a short loaded overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-122
tags: [indeterminate, propped-cantilever, overhang, point-load, superposition]
statement: >
  A beam is built in at its left end A, rests on a roller at B, a distance L from A, and overhangs B by L/2 to
  its free end C. A downward force P acts at C, and EI is constant. Use superposition to find the reactions.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L, C: 3*L/2}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*P/4
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: -P*L/4
  - id: reaction_B
    ask: reaction(B)
    reference: 7*P/4
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
