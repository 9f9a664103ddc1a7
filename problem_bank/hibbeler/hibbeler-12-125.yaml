format: 1
id: hibbeler-12-125
title: Two equal spans with central forces (superposition)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-125
tags: [indeterminate, continuous, point-load, diagrams, superposition]
statement: >
  A beam is continuous over two spans of 6 m, AB on the left and BC on the right. It is pinned at C and rests
  on rollers at A and B. Downward forces P = {P} act at D and E, the midpoints of the spans, and EI is
  constant. Use superposition to find the reactions. Then draw the shear and moment diagrams, and give the
  largest shear force and the largest sagging and hogging moments.
symbols: {EI: force*length^2}
given: {P: 10 kN}
beam:
  length: 12 m
  EI: EI
  points: {A: 0, D: 3 m, B: 6 m, E: 9 m, C: 12 m}
  supports:
    - {type: roller, at: A}
    - {type: roller, at: B}
    - {type: pin, at: C}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: E, down: P}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 3.125 kN
  - id: reaction_B
    ask: reaction(B)
    reference: 13.75 kN
  - id: reaction_C
    ask: reaction(C)
    reference: 3.125 kN
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
