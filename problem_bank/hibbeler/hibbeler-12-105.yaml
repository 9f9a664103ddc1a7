format: 1
id: hibbeler-12-105
title: Two equal spans with central forces (integration)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-105
tags: [indeterminate, continuous, point-load, diagrams, integration]
statement: >
  A beam is continuous over two spans of length L, AB on the left and BC on the right. It is pinned at A and
  rests on rollers at B and C. Downward forces P act at D and E, the midpoints of the spans, and EI is
  constant. Use double integration to find the reactions. Then draw the shear and moment diagrams, and give
  the largest shear force and the largest sagging and hogging moments.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, D: L/2, B: L, E: 3*L/2, C: 2*L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
    - {type: roller, at: C}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: E, down: P}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 5*P/16
  - id: reaction_B
    ask: reaction(B)
    reference: 11*P/8
  - id: reaction_C
    ask: reaction(C)
    reference: 5*P/16
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
