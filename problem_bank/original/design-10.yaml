format: 1
id: design-10
title: Safe load on a box beam, by three limits
source: Beam Grader, an original problem
tags: [design, section, hard, simply-supported, point-load, shear-flow, inverse]
statement: >
  A box beam is made of four boards of thickness t = {t}. The lid and the floor have width b = {b}, and are
  nailed to the edges of two sides of depth h = {h}, with a row of nails into each side. In each row the
  nails are s = {s} apart, and each may carry F = {F}. The timber may take σ_a = {sigma_a} in bending and
  τ_a = {tau_a} in shear. The beam spans L = {L} between a pin at A and a roller at B. Find the moment of
  inertia and the largest load P that may act at its middle, C. Say which limit governs.
given: {t: 35 mm, b: 180 mm, h: 200 mm, s: 75 mm, F: 900 N, sigma_a: 8 MPa, tau_a: 0.8 MPa, L: 4.5 m}
vary:
  b: {from: 160 mm, to: 200 mm, step: 10 mm}
  h: {from: 180 mm, to: 240 mm, step: 20 mm}
  s: {from: 50 mm, to: 100 mm, step: 5 mm}
  F: {from: 800 N, to: 1400 N, step: 50 N}
  L: {from: 3.5 m, to: 6 m, step: 0.25 m}
symbols: {P: force}
find:
  unknown: P
  such_that:
    bending: max_stress() <= sigma_a
    shear: max_shear_stress() <= tau_a
    nails: max_shear_flow(lid) <= 2*F/s
beam:
  length: L
  section:
    pieces:
      - {name: floor, shape: rectangle, width: b, depth: t}
      - {name: side, shape: rectangle, width: t, depth: h, bottom: t, centre: (t - b)/2}
      - {name: side, shape: rectangle, width: t, depth: h, bottom: t, centre: (b - t)/2}
      - {name: lid, shape: rectangle, width: b, depth: t, bottom: t + h}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 221.9e6 mm^4
  - id: load
    ask: P
    prompt: Largest load P
    unit: kN
    reference: 11.69 kN
  - id: governs
    ask: governing_limit()
    reference: bending
