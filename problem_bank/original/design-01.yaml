format: 1
id: design-01
title: Is the deck joist strong enough?
source: Beam Grader, an original problem
tags: [design, section, easy, simply-supported, uniform-load]
statement: >
  A deck joist of width b = {b} and depth h = {h} spans L = {L} between a pin at A and a roller at B. A row
  of planters would raise its load to w = {w}. The timber may take σ_a = {sigma_a} in bending and
  τ_a = {tau_a} in shear. Find both stresses, and say whether the joist is adequate.
given: {b: 1.5 in, h: 7.25 in, L: 10 ft, w: 105 lb/ft, sigma_a: 1100 psi, tau_a: 150 psi}
vary:
  L: {from: 8 ft, to: 11 ft, step: 0.5 ft}
  w: {from: 70 lb/ft, to: 130 lb/ft, step: 2 lb/ft}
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
  - id: max_stress
    ask: max_stress()
    unit: psi
    reference: 1199 psi
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: psi
    reference: 72.41 psi
  - id: adequate
    check: [max_stress() <= sigma_a, max_shear_stress() <= tau_a]
    prompt: Is the joist adequate?
    reference: no
