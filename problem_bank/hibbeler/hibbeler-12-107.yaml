format: 1
id: hibbeler-12-107
title: Fixed-ended beam with two equal forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-107
tags: [indeterminate, fixed-fixed, point-load, integration]
statement: >
  A beam of length L is built in at both ends, A on the left and B on the right. It carries a downward force P
  at C (a from the left end) and a downward force P at D (L - a from the left end). EI is constant. Integrate
  the bending moment to find the reaction moments at A and B.
symbols: {P: force, L: length, a: length, EI: force*length^2}
assume: [a < L/2]
beam:
  length: L
  EI: EI
  points: {A: 0, C: a, D: L - a, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: P*a/L*(L - a)
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -P*a/L*(L - a)
