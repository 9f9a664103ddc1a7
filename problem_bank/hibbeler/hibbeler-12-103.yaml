format: 1
id: hibbeler-12-103
title: Propped cantilever with a couple at the prop
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-103
tags: [indeterminate, propped-cantilever, couple, diagrams, integration]
statement: >
  A beam of span L is pinned at its left end A and built in at its right end B. A counterclockwise couple M0
  acts at A, and EI is constant. Use double integration to find the reactions. Then draw the moment diagram,
  and give the largest sagging and hogging moments.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: couple, at: A, ccw: M0}
diagrams: [moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 3*M0/(2*L)
  - id: reaction_B
    ask: reaction(B)
    reference: -3*M0/(2*L)
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: M0/2
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
