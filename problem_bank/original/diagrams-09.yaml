format: 1
id: diagrams-09
title: Pipe-rack beam with two overhangs
source: Beam Grader, an original problem
tags: [diagrams, hard, overhang, point-load, uniform-load, maximum]
statement: >
  A pipe-rack beam stands on a pin at B and a roller at C, which are L = {L} apart, and overhangs each by
  a = {a}. Small pipes load it with w = {w} from its free end A to its free end D, and a steam main adds
  P = {P} at A. Draw the shear and moment diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 18 ft, a: 5 ft, w: 500 lb/ft, P: 1200 lb}
vary:
  L: {from: 18 ft, to: 22 ft, step: 1 ft}
  a: {from: 4 ft, to: 5.5 ft, step: 0.5 ft}
  w: {from: 400 lb/ft, to: 700 lb/ft, step: 20 lb/ft}
  P: {from: 800 lb, to: 1600 lb, step: 50 lb}
beam:
  length: L + 2*a
  points: {A: 0, B: a, C: a + L, D: L + 2*a}
  supports:
    - {type: pin, at: B}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: D, down: w}
    - {type: force, at: A, down: P}
parts:
  - id: reaction_B
    ask: reaction(B)
    unit: lb
    reference: 8533 lb
  - id: moment_B
    ask: moment(B)
    unit: lb*ft
    reference: -12250 lb*ft
  - id: highest_moment_position
    ask: highest_moment_position()
    unit: ft
    reference: 14.67 ft
  - id: highest_moment
    ask: highest_moment()
    unit: lb*ft
    reference: 11110 lb*ft
