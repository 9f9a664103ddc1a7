format: 1
id: hibbeler-12-119
title: Two spans with a force in one
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-119
tags: [indeterminate, continuous, point-load, diagrams, moment-area]
statement: >
  A shaft is continuous over two spans of length L, AB on the left and BC on the right. The bearings at A and
  C act as rollers, and the thrust bearing at B as a pin. A downward force P acts at D, midway between B and
  C, and EI is constant. Use the moment-area theorems to find the reactions. Then draw the shear and moment
  diagrams, and give the largest shear force and the largest sagging and hogging moments.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, D: 3*L/2, C: 2*L}
  supports:
    - {type: roller, at: A}
    - {type: pin, at: B}
    - {type: roller, at: C}
  loads:
    - {type: force, at: D, down: P}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*P/32
  - id: reaction_B
    ask: reaction(B)
    reference: 11*P/16
  - id: reaction_C
    ask: reaction(C)
    reference: 13*P/32
  - id: horizontal_reaction_B
    ask: horizontal_reaction(B)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
