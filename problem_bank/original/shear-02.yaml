format: 1
id: shear-02
title: Short header with a post near one end
source: Beam Grader, an original problem
tags: [shear-stress, section, easy, simply-supported, point-load]
statement: >
  A timber header of width b = {b} and depth h = {h} spans a doorway, L = {L} from a pin at A to a roller at
  B. A post brings P = {P} down on it at C, which is a = {a} from A. Find the largest shear force and the
  largest shear stress.
given: {b: 3.5 in, h: 11.25 in, L: 6 ft, a: 1.5 ft, P: 4200 lb}
vary:
  L: {from: 5 ft, to: 8 ft, step: 0.5 ft}
  a: {from: 1 ft, to: 2 ft, step: 0.25 ft}
  P: {from: 3000 lb, to: 5000 lb, step: 100 lb}
beam:
  length: L
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_shear
    ask: max_shear()
    unit: lb
    reference: 3150 lb
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: psi
    reference: 120 psi
