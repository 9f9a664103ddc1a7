format: 1
id: hibbeler-12-118
title: Two spans with a couple at each end
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-118
tags: [indeterminate, continuous, couple, diagrams, moment-area]
statement: >
  A beam is continuous over two spans of length L, AB on the left and BC on the right. It is pinned at C and
  rests on rollers at A and B. A clockwise couple M0 acts at A and a counterclockwise couple M0 at C. EI is
  constant. Use the moment-area theorems to find the reactions. Then draw the shear and moment diagrams, and
  give the largest shear force and the largest sagging and hogging moments.
assumed: >
  The sense of the couples is inferred from the directions of the reactions in the working. Where the source
  prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: roller, at: A}
    - {type: roller, at: B}
    - {type: pin, at: C}
  loads:
    - {type: couple, at: A, cw: M0}
    - {type: couple, at: C, ccw: M0}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*M0/(2*L)
  - id: reaction_B
    ask: reaction(B)
    reference: 3*M0/L
  - id: reaction_C
    ask: reaction(C)
    reference: -3*M0/(2*L)
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
