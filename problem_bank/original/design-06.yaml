format: 1
id: design-06
title: Lightest W shape for a garage girder
source: Beam Grader, an original problem
tags: [design, section, medium, simply-supported, point-load, uniform-load, steel-shape]
statement: >
  A garage girder spans L = {L} between a pin at A and a roller at B. It carries w = {w}, which allows for
  its own weight, and a column load P = {P} at its middle, C. The steel may take σ_a = {sigma_a} in bending
  and τ_a = {tau_a} as the average shear stress in the web. Find the largest bending moment, and choose the
  lightest of the listed shapes.
given: {L: 22 ft, w: 0.9 kip/ft, P: 9 kip, sigma_a: 24 ksi, tau_a: 14 ksi}
vary:
  L: {from: 18 ft, to: 24 ft, step: 1 ft}
  w: {from: 0.6 kip/ft, to: 1.3 kip/ft, step: 0.05 kip/ft}
  P: {from: 6 kip, to: 13 kip, step: 0.5 kip}
beam:
  length: L
  section: {shape: W, among: [W12x26, W14x30, W16x31, W18x35, W16x40, W21x44, W21x50]}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: max_moment
    ask: max_moment()
    unit: kip*ft
    reference: 104 kip*ft
  - id: shape
    lightest: [max_stress() <= sigma_a, max_shear_stress() <= tau_a]
    reference: W18x35
