format: 1
id: hibbeler-12-125
title: Two 6 m spans with central forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-125
tags: [indeterminate, continuous, point-load, diagrams, superposition]
statement: >
  A beam of length 12 m rests on rollers at its left end A and at B (6 m from the left end), and is pinned at
  its right end C. It carries a downward force P = {P} at D (3 m from the left end) and a downward force P at
  E (9 m from the left end). EI is constant. Use superposition to find the reactions and the peaks of the
  shear and moment diagrams.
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
