format: 1
id: exam-1
title: Overhanging beam with a span load and an end couple
source: Unattributed course problem set, problem 1
tags: [overhang, uniform-load, couple, elastic-curve, integration]
statement: >
  A beam of length 3a is pinned at its left end B and rests on a roller at D, 2a from B. A uniform downward
  load p0 acts from B to D, and a clockwise couple M0 acts at the free end H. The modulus E and the second
  moment of area I are constant. Say whether the beam is statically determinate, and find the reactions. Then
  integrate the bending moment to find the elastic curve on each segment, and the slope at D.
assumed: >
  The source's working takes deflection as positive downward, so its curves and slope are kept here with their
  signs reversed. The scan's b0 is read as p0.
symbols: {p0: force/length, M0: force*length, a: length, E: force/length^2, I: length^4}
beam:
  length: 3*a
  EI: E*I
  points: {B: 0, D: 2*a, H: 3*a}
  supports:
    - {type: pin, at: B}
    - {type: roller, at: D}
  loads:
    - {type: distributed, from: B, to: D, down: p0}
    - {type: couple, at: H, cw: M0}
parts:
  - id: determinacy
    ask: determinacy()
    reference: determinate
  - id: reaction_B
    ask: reaction(B)
    reference: p0*a - M0/(2*a)
  - id: reaction_D
    ask: reaction(D)
    reference: (p0*a + M0/(2*a))/(2*a)
    erratum: >
      The printed value is divided by 2a once too often, so it is not a force. It looks like a slip of the
      scan: the reaction at B, worked from it on the next line, is right.
  - id: curve_1
    ask: deflection(x)
    over: [B, D]
    reference: -(a^2*p0*x^4 - 4*p0*a^2*x^3 + 2*M0*x^3 + 8*p0*a^4*x - 8*M0*a^2*x)/(24*E*I*a)
    erratum: >
      The first term is printed with a^2 where the line above it has a, so its dimensions differ from the
      rest. It looks like a slip of the scan.
  - id: curve_2
    ask: deflection(x)
    over: [D, H]
    reference: -(3*M0*x^2 - 2*p0*a^3*x - 8*M0*a*x + 4*M0*a^2 + 4*a^4*p0)/(6*E*I)
  - id: slope_D
    ask: slope(D)
    reference: -(2*M0*a - p0*a^3)/(3*E*I)
