format: 1
id: hibbeler-12-110
title: Two spans with a load that peaks over the middle support
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-110
tags: [indeterminate, continuous, linear-load, diagrams, integration]
statement: >
  A beam of length 2L is pinned at its left end A and rests on rollers at B (L from the left end) and at its
  right end C. It carries a downward load that grows linearly from zero at A to w0 at B and a downward load
  that falls linearly from w0 at B to zero at C. EI is constant. Integrate the bending moment to find the
  reactions and the peaks of the shear and moment diagrams.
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
