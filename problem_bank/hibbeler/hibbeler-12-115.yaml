format: 1
id: hibbeler-12-115
title: Propped cantilever with an end couple (moment-area)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-115
tags: [indeterminate, propped-cantilever, couple, diagrams, moment-area]
statement: >
  A beam of span L is built in at its left end A and rests on a roller at its right end B. A clockwise couple
  M0 acts at B, and EI is constant. Use the moment-area theorems to find the reactions. Then draw the shear
  and moment diagrams, and give the largest shear force and the largest sagging and hogging moments.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: B, cw: M0}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*M0/(2*L)
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: -M0/2
  - id: reaction_B
    ask: reaction(B)
    reference: 3*M0/(2*L)
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
