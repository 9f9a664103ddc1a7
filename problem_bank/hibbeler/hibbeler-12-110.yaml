format: 1
id: hibbeler-12-110
title: Two spans with a load that peaks over the middle support
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-110
tags: [indeterminate, continuous, linear-load, diagrams, integration]
statement: >
  A beam is continuous over two spans of length L, AB on the left and BC on the right. It is pinned at A and
  rests on rollers at B and C. A downward load grows linearly from zero at each end to w0 at B, and EI is
  constant. Use double integration to find the reactions. Then draw the shear and moment diagrams, and give
  the largest shear force and the largest sagging and hogging moments.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
    - {type: distributed, from: B, to: C, down: [w0, 0]}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: w0*L/10
  - id: reaction_B
    ask: reaction(B)
    reference: 4*w0*L/5
  - id: reaction_C
    ask: reaction(C)
    reference: w0*L/10
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
    reference: sqrt(5)*w0*L^2/75
  - id: lowest_moment
    ask: lowest_moment()
    reference: -w0*L^2/15
