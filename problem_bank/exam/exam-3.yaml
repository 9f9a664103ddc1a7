format: 1
id: exam-3
title: Fixed-ended beam loaded over half its span
source: Unattributed course problem set, problem 3
tags: [indeterminate, fixed-fixed, uniform-load, integration]
statement: >
  A beam of length 4L is built in at both ends, B on the left and G on the right. A uniform downward load p0
  acts from B to the midpoint C. The modulus E and the second moment of area I are constant. Integrate the
  bending moment to find the force and the moment that each wall exerts.
assumed: >
  The source's end moments are bending moments, so the one at B is kept here with its sign reversed, as the
  counterclockwise reaction.
symbols: {p0: force/length, L: length, E: force/length^2, I: length^4}
beam:
  length: 4*L
  EI: E*I
  points: {B: 0, C: 2*L, G: 4*L}
  supports:
    - {type: fixed, at: B}
    - {type: fixed, at: G}
  loads:
    - {type: distributed, from: B, to: C, down: p0}
parts:
  - id: reaction_B
    ask: reaction(B)
    reference: 13*p0*L/8
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: 11*p0*L^2/12
  - id: reaction_G
    ask: reaction(G)
    reference: 3*p0*L/8
  - id: reaction_moment_G
    ask: reaction_moment(G)
    reference: -5*p0*L^2/12
