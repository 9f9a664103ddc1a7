format: 1
id: hibbeler-12-109
title: Two unequal spans, one of them loaded
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-109
tags: [indeterminate, continuous, uniform-load, diagrams, macaulay]
statement: >
  A beam is continuous over two spans, AB of 8 ft on the left and BC of 10 ft on the right. It is pinned at C
  and rests on rollers at A and B. A uniform downward load w = {w} covers span AB, and EI is constant. Use
  Macaulay brackets to find the reactions. Then draw the shear and moment diagrams, and give the largest shear
  force and the largest sagging and hogging moments.
symbols: {EI: force*length^2}
given: {w: 3 kip/ft}
beam:
  length: 18 ft
  EI: EI
  points: {A: 0, B: 8 ft, C: 18 ft}
  supports:
    - {type: roller, at: A}
    - {type: roller, at: B}
    - {type: pin, at: C}
  loads:
    - {type: distributed, from: A, to: B, down: w}
diagrams: [shear_diagram, moment_diagram]
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 10.7 kip
  - id: reaction_B
    ask: reaction(B)
    reference: 14.4 kip
  - id: reaction_C
    ask: reaction(C)
    reference: -1.07 kip
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
  - id: max_shear
    ask: max_shear()
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
