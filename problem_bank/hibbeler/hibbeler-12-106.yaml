format: 1
id: hibbeler-12-106
title: Propped cantilever with a long loaded overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-106
tags: [indeterminate, propped-cantilever, overhang, point-load, diagrams, integration]
statement: >
  A beam is built in at its left end A, rests on a roller at B, a distance L from A, and overhangs B by a
  further L to its free end C. A downward force P acts at C, and EI is constant. Use double integration to
  find the reactions. Then draw the shear and moment diagrams, and give the largest shear force and the
  largest sagging and hogging moments.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: -3*P/2
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: -P*L/2
  - id: reaction_B
    ask: reaction(B)
    reference: 5*P/2
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
