format: 1
id: bending-04
title: W shape under a water tank
source: Beam Grader, an original problem
tags: [bending-stress, section, medium, simply-supported, point-load, steel-shape]
statement: >
  A W12x26 steel beam, whose section modulus is 33.4 in^3, spans L = {L} between a pin at A and a roller at
  B. Two legs of a water tank each put P = {P} on it, at C and D, each a = {a} from the nearer support. Find
  the largest bending moment and the largest bending stress.
given: {L: 16 ft, a: 5 ft, P: 9 kip}
vary:
  L: {from: 14 ft, to: 20 ft, step: 1 ft}
  a: {from: 4 ft, to: 6 ft, step: 0.25 ft}
  P: {from: 6 kip, to: 10.5 kip, step: 0.25 kip}
beam:
  length: L
  section: {shape: W12x26}
  points: {A: 0, C: a, D: L - a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: max_moment
    ask: max_moment()
    unit: kip*ft
    reference: 45 kip*ft
  - id: max_stress
    ask: max_stress()
    unit: ksi
    reference: 16.17 ksi
