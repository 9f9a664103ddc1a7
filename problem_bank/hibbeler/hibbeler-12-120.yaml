format: 1
id: hibbeler-12-120
title: Fixed-ended beam loaded over its right half
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-120
tags: [indeterminate, fixed-fixed, uniform-load, moment-area]
statement: >
  A beam of span L is built in at both ends, A on the left and B on the right. A uniform downward load w acts
  from midspan C to B, and EI is constant. Use the moment-area theorems to find the reaction moments at A and
  B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: C, to: B, down: w}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: 5*w*L^2/192
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -11*w*L^2/192
