format: 1
id: bending-02
title: Bending stress in a bedroom floor joist
source: Beam Grader, an original problem
tags: [bending-stress, section, easy, simply-supported, uniform-load]
statement: >
  A floor joist of width b = {b} and depth h = {h} spans L = {L} between a pin at A and a roller at B. The
  floor and its furniture load it with w = {w}. Find the largest bending moment, the section modulus and the
  largest bending stress.
given: {b: 1.5 in, h: 9.25 in, L: 13 ft, w: 64 lb/ft}
vary:
  L: {from: 10 ft, to: 15 ft, step: 0.5 ft}
  w: {from: 50 lb/ft, to: 80 lb/ft, step: 1 lb/ft}
beam:
  length: L
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: max_moment
    ask: max_moment()
    unit: lb*ft
    reference: 1352 lb*ft
  - id: section_modulus
    ask: section_modulus()
    unit: in^3
    reference: 21.39 in^3
  - id: max_stress
    ask: max_stress()
    unit: psi
    reference: 758.5 psi
