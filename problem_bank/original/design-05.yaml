format: 1
id: design-05
title: Depth of a ridge beam, by strength and by stiffness
source: Beam Grader, an original problem
tags: [design, section, medium, simply-supported, uniform-load, inverse]
statement: >
  A glued timber ridge beam of width b = {b}, with E = {E}, spans L = {L} between a pin at A and a roller at
  B under w = {w}. Its bending stress may not exceed σ_a = {sigma_a}, nor its deflection L/240. Find the
  smallest depth h, rounded up to the next inch, and say which limit governs. Then find the largest bending
  stress in the beam of that depth.
given: {b: 5.125 in, E: 1800 ksi, L: 20 ft, w: 0.45 kip/ft, sigma_a: 2.4 ksi}
vary:
  L: {from: 14 ft, to: 24 ft, step: 1 ft}
  w: {from: 0.4 kip/ft, to: 1.3 kip/ft, step: 0.025 kip/ft}
symbols: {h: length}
find:
  unknown: h
  such_that:
    - max_stress() <= sigma_a
    - max_deflection() <= L/240
  round_up: 1 in
beam:
  length: L
  E: E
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
    unit: in
    reference: 13 in
  - id: governs
    ask: governing_limit()
    reference: deflection
  - id: max_stress
    ask: max_stress()
    unit: ksi
    reference: 1.87 ksi
