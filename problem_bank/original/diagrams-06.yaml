format: 1
id: diagrams-06
title: Loading-dock beam with an overhang
source: Beam Grader, an original problem
tags: [diagrams, medium, overhang, point-load, uniform-load, maximum]
statement: >
  A roof beam over a loading dock is pinned at A, crosses a column at B after L = {L}, and overhangs by
  a = {a} to its free end C. The roof puts w = {w} on AB, and a sign hangs from C with P = {P}. Treat the
  column as a roller. Draw the shear and moment diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 18 ft, a: 5 ft, w: 0.8 kip/ft, P: 2.4 kip}
vary:
  L: {from: 16 ft, to: 22 ft, step: 1 ft}
  a: {from: 4 ft, to: 6 ft, step: 0.5 ft}
  w: {from: 0.6 kip/ft, to: 1.2 kip/ft, step: 0.05 kip/ft}
  P: {from: 1.5 kip, to: 3 kip, step: 0.1 kip}
beam:
  length: L + a
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: reaction_B
    ask: reaction(B)
    unit: kip
    reference: 10.27 kip
  - id: moment_B
    ask: moment(B)
    unit: kip*ft
    reference: -12 kip*ft
  - id: highest_moment
    ask: highest_moment()
    unit: kip*ft
    reference: 26.68 kip*ft
