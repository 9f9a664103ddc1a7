format: 1
id: hibbeler-12-123
title: Two spans, with a force in one and a uniform load on the other
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-123
tags: [indeterminate, continuous, point-load, uniform-load, diagrams, superposition]
statement: >
  A beam is continuous over two spans of 12 ft, AB on the left and BC on the right. It is pinned at C and
  rests on rollers at A and B. A downward force P = {P} acts at D, midway between A and B, and a uniform
  downward load w = {w} covers span BC. EI is constant. Use superposition to find the reactions. Then draw the
  shear and moment diagrams, and give the largest shear force and the largest sagging and hogging moments.
symbols: {EI: force*length^2}
given: {P: 12 kip, w: 3 kip/ft}
beam:
  length: 24 ft
  EI: EI
  points: {A: 0, D: 6 ft, B: 12 ft, C: 24 ft}
  supports:
    - {type: roller, at: A}
    - {type: roller, at: B}
    - {type: pin, at: C}
  loads:
    - {type: force, at: D, down: P}
    - {type: distributed, from: B, to: C, down: w}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 2.625 kip
  - id: reaction_B
    ask: reaction(B)
    reference: 30.75 kip
  - id: reaction_C
    ask: reaction(C)
    reference: 14.625 kip
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
