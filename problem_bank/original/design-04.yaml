format: 1
id: design-04
title: Depth of a short timber beam, by bending and by shear
source: Beam Grader, an original problem
tags: [design, section, medium, simply-supported, uniform-load, inverse]
statement: >
  A timber beam of width b = {b} carries a brick wall over an opening. It spans L = {L} between a pin at A
  and a roller at B, under w = {w}. The timber may take σ_a = {sigma_a} in bending and τ_a = {tau_a} in
  shear, and is sawn in steps of 25 mm. Find the smallest depth h that will do, and say which limit governs.
given: {b: 150 mm, L: 2.4 m, w: 19 kN/m, sigma_a: 11 MPa, tau_a: 0.9 MPa}
vary:
  b: {from: 125 mm, to: 175 mm, step: 25 mm}
  L: {from: 2 m, to: 4.4 m, step: 0.2 m}
  w: {from: 12 kN/m, to: 24 kN/m, step: 0.5 kN/m}
symbols: {h: length}
find:
  unknown: h
  such_that:
    - max_stress() <= sigma_a
    - max_shear_stress() <= tau_a
  round_up: 25 mm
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
  - id: depth
    ask: h
    prompt: Smallest depth h
    unit: mm
    reference: 275 mm
  - id: governs
    ask: governing_limit()
    reference: shear
