format: 1
id: diagrams-04
title: Storeroom beam loaded over part of its span
source: Beam Grader, an original problem
tags: [diagrams, medium, simply-supported, uniform-load, maximum]
statement: >
  A storeroom floor beam spans L = {L} from a pin at A to a roller at B. Sacks of feed load it with w = {w}
  from A to C, a length a = {a}, and the rest of it is bare. Draw the shear and moment diagrams, and find
  the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 20 ft, a: 12 ft, w: 1.5 kip/ft}
vary:
  L: {from: 18 ft, to: 24 ft, step: 1 ft}
  a: {from: 9 ft, to: 14 ft, step: 1 ft}
  w: {from: 0.8 kip/ft, to: 2.2 kip/ft, step: 0.1 kip/ft}
beam:
  length: L
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kip
    reference: 12.6 kip
  - id: max_moment_position
    ask: max_moment_position()
    unit: ft
    reference: 8.4 ft
  - id: max_moment
    ask: max_moment()
    unit: kip*ft
    reference: 52.92 kip*ft
