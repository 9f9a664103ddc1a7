format: 1
id: hibbeler-12-107
title: Fixed-ended beam with two equal forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-107
tags: [indeterminate, fixed-fixed, point-load, integration]
statement: >
  A beam of span L is built in at both ends, A on the left and B on the right. Downward forces P act at C and
  D, which are a distance a from A and from B. EI is constant. Use double integration to find the reaction
  moments at A and B.
assumed: >
  Where the source prints only a size, the sign is added here.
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
