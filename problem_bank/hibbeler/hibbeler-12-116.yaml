format: 1
id: hibbeler-12-116
title: Built-in rod with a guided end
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-116
tags: [indeterminate, uniform-load, guided-support, moment-area]
statement: >
  A rod of length L is built in at its left end A. At its right end B, a guide lets it slide up and down but
  not turn. It carries a uniform downward load w along its whole length, and EI is constant. Use the
  moment-area theorems to find the reaction moments at A and B.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: guided, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: w*L^2/3
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: w*L^2/6
