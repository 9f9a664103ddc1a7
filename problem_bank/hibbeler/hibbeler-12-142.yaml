format: 1
id: hibbeler-12-142
title: Fixed-ended beam under a triangular load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-142
tags: [indeterminate, fixed-fixed, linear-load, integration]
statement: >
  A beam of span L is built in at both ends, A on the left and B on the right. A downward load falls linearly
  from w0 at A to zero at B, and EI is constant. Use double integration to find the force and the moment that
  each wall exerts.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [w0, 0]}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: w0*L^2/20
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -w0*L^2/30
  - id: reaction_A
    ask: reaction(A)
    reference: 7*w0*L/20
  - id: reaction_B
    ask: reaction(B)
    reference: 3*w0*L/20
