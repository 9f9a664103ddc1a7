format: 1
id: design-03
title: Safe load on a mezzanine beam
source: Beam Grader, an original problem
tags: [design, section, easy, simply-supported, uniform-load, steel-shape, inverse]
statement: >
  A mezzanine rests on a W14x30 steel beam, whose section modulus is 42.0 in^3. The beam spans L = {L}
  between a pin at A and a roller at B, and its bending stress may not exceed σ_a = {sigma_a}. Find the
  largest uniform load w that it may carry, its own weight included.
given: {L: 20 ft, sigma_a: 24 ksi}
vary:
  L: {from: 14 ft, to: 26 ft, step: 0.5 ft}
  sigma_a: {from: 20 ksi, to: 30 ksi, step: 1 ksi}
symbols: {w: force/length}
find:
  unknown: w
  such_that: max_stress() <= sigma_a
beam:
  length: L
  section: {shape: W14x30}
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: load
    ask: w
    prompt: Largest load w
    unit: kip/ft
    reference: 1.68 kip/ft
