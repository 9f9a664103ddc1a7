format: 1
id: shear-09
title: Nailed box beam with two rows of nails
source: Beam Grader, an original problem
tags: [shear-stress, section, hard, simply-supported, point-load, shear-flow]
statement: >
  A box beam is made of four boards of thickness t = {t}. The lid and the floor have width b = {b}, and are
  nailed to the edges of two sides of depth h = {h}, with a row of nails into each side. Each nail may carry
  F = {F}. The beam spans L = {L} between a pin at A and a roller at B, and carries P = {P} at C, which is
  a = {a} from A. Find the moment of inertia, the largest shear flow between the lid and the sides, and the
  largest spacing of the nails in AC and in CB.
given: {t: 1.5 in, b: 7.25 in, h: 9.25 in, F: 120 lb, L: 12 ft, P: 1500 lb, a: 4 ft}
vary:
  F: {from: 100 lb, to: 150 lb, step: 5 lb}
  L: {from: 11 ft, to: 14 ft, step: 1 ft}
  P: {from: 1000 lb, to: 2000 lb, step: 50 lb}
  a: {from: 3 ft, to: 4.5 ft, step: 0.5 ft}
beam:
  length: L
  section:
    pieces:
      - {name: floor, shape: rectangle, width: b, depth: t}
      - {name: side, shape: rectangle, width: t, depth: h, bottom: t, centre: (t - b)/2}
      - {name: side, shape: rectangle, width: t, depth: h, bottom: t, centre: (b - t)/2}
      - {name: lid, shape: rectangle, width: b, depth: t, bottom: t + h}
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: inertia
    ask: inertia()
    unit: in^4
    reference: 830.3 in^4
  - id: shear_flow
    ask: max_shear_flow(lid)
    unit: lb/in
    reference: 70.4 lb/in
  - id: spacing_AC
    ask: fastener_spacing(A, lid, F, 2)
    prompt: Largest spacing of the nails in AC
    unit: in
    reference: 3.409 in
  - id: spacing_CB
    ask: fastener_spacing(B, lid, F, 2)
    prompt: Largest spacing of the nails in CB
    unit: in
    reference: 6.818 in
