format: 1
id: diagrams-10
title: Gravel-bin beam with a chute on its overhang
source: Beam Grader, an original problem
tags: [diagrams, hard, overhang, linear-load, point-load, couple, maximum]
statement: >
  A beam under a gravel bin is pinned at A, rests on a roller at B after L = {L}, and runs on for a = {a} to
  its free end C. The load of the gravel grows evenly from nothing at A to w0 = {w0} at B. A chute applies a
  downward force P = {P} and a clockwise couple M0 = {M0} at C. Draw the shear and moment diagrams, and find
  the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 15 ft, a: 4 ft, w0: 3.6 kip/ft, P: 3 kip, M0: 9 kip*ft}
vary:
  L: {from: 14 ft, to: 18 ft, step: 1 ft}
  a: {from: 3 ft, to: 5 ft, step: 0.5 ft}
  w0: {from: 3 kip/ft, to: 4.4 kip/ft, step: 0.1 kip/ft}
  P: {from: 2 kip, to: 4 kip, step: 0.25 kip}
  M0: {from: 6 kip*ft, to: 12 kip*ft, step: 1 kip*ft}
beam:
  length: L + a
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
    - {type: force, at: C, down: P}
    - {type: couple, at: C, cw: M0}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kip
    reference: 7.6 kip
  - id: moment_B
    ask: moment(B)
    unit: kip*ft
    reference: -21 kip*ft
  - id: highest_moment_position
    ask: highest_moment_position()
    unit: ft
    reference: 7.958 ft
  - id: highest_moment
    ask: highest_moment()
    unit: kip*ft
    reference: 40.32 kip*ft
