format: 1
id: hibbeler-12-112
title: Fixed-ended beam with a load that peaks at midspan
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-112
tags: [indeterminate, fixed-fixed, linear-load, integration]
statement: >
  A beam of span L is built in at both ends, A on the left and B on the right. A downward load grows linearly
  from zero at each end to w0 at midspan C, and EI is constant. Use double integration to find the reaction
  moments at A and B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: [0, w0]}
    - {type: distributed, from: C, to: B, down: [w0, 0]}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: 5*w0*L^2/96
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -5*w0*L^2/96
