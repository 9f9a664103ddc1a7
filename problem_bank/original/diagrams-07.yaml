format: 1
id: diagrams-07
title: Roof beam under a snow drift
source: Beam Grader, an original problem
tags: [diagrams, medium, simply-supported, linear-load, maximum]
statement: >
  Snow has drifted against a wall. On a roof beam that spans L = {L} from a pin at A to a roller at B, its
  load grows evenly from nothing at A to w0 = {w0} at B. Draw the shear and moment diagrams, and find the
  values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 7.5 m, w0: 6 kN/m}
vary:
  L: {from: 5 m, to: 9 m, step: 0.25 m}
  w0: {from: 3 kN/m, to: 9 kN/m, step: 0.2 kN/m}
beam:
  length: L
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kN
    reference: 7.5 kN
  - id: max_moment_position
    ask: max_moment_position()
    unit: m
    reference: 4.33 m
  - id: max_moment
    ask: max_moment()
    unit: kN*m
    reference: 21.65 kN*m
