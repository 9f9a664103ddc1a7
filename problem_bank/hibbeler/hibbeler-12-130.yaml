format: 1
id: hibbeler-12-130
title: Guided and built-in beam with a central force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-130
tags: [indeterminate, point-load, guided-support, superposition]
statement: >
  A beam of length L is built in at its right end B. At its left end A, a guide lets it slide up and down but
  not turn. A downward force P acts at the midpoint C, and EI is constant. Use superposition to find the
  reactions.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: guided, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: -P*L/8
  - id: reaction_B
    ask: reaction(B)
    reference: P
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -3*P*L/8
  - id: horizontal_reaction_B
    ask: horizontal_reaction(B)
    reference: 0
