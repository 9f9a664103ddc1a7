format: 1
id: hibbeler-12-121
title: Shaft on three bearings
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-121
tags: [indeterminate, continuous, point-load, diagrams, superposition]
statement: >
  A shaft runs in three bearings, A, B and C from left to right, which are 2 m apart and act as simple
  supports. Downward forces P = {P} act at D and E, the midpoints of the two spans, and EI is constant. Use
  superposition to find the reactions. Then draw the shear and moment diagrams, and give the largest shear
  force and the largest sagging and hogging moments.
symbols: {EI: force*length^2}
given: {P: 400 N}
beam:
  length: 4 m
  EI: EI
  points: {A: 0, D: 1 m, B: 2 m, E: 3 m, C: 4 m}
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
    reference: 125 N
  - id: reaction_B
    ask: reaction(B)
    reference: 550 N
  - id: reaction_C
    ask: reaction(C)
    reference: 125 N
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
