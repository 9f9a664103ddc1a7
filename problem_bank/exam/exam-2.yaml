format: 1
id: exam-2
title: Propped cantilever with a couple on the overhang
source: Unattributed course problem set, problem 2
tags: [overhang, uniform-load, couple, indeterminate, propped-cantilever, integration]
statement: >
  A beam of length 3a is built in at its left end B and rests on a roller at D, 2a from B. A uniform downward
  load p0 acts from B to D, and a clockwise couple M0 acts at the free end H. The modulus E and the second
  moment of area I are constant. Say whether the beam is statically determinate. Then integrate the bending
  moment to find the reactions, the slope at D and the deflection at H.
assumed: >
  The source's moment at B is the bending moment there, so it is kept here with its sign reversed, as the
  counterclockwise reaction.
symbols: {p0: force/length, M0: force*length, a: length, E: force/length^2, I: length^4}
beam:
  length: 3*a
  EI: E*I
  points: {B: 0, D: 2*a, H: 3*a}
  supports:
    - {type: fixed, at: B}
    - {type: roller, at: D}
  loads:
    - {type: distributed, from: B, to: D, down: p0}
    - {type: couple, at: H, cw: M0}
parts:
  - id: determinacy
    ask: determinacy()
    reference: indeterminate
  - id: reaction_B
    ask: reaction(B)
    reference: 5*p0*a/4 - 3*M0/(4*a)
  - id: reaction_D
    ask: reaction(D)
    reference: 3*p0*a/4 + 3*M0/(4*a)
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -(M0/2 - p0*a^2/2)
  - id: slope_D
    ask: slope(D)
    reference: (p0*a^3/6 - M0*a/2)/(E*I)
  - id: deflection_H
    ask: deflection(H)
    reference: (-M0*a^2 + p0*a^4/6)/(E*I)
