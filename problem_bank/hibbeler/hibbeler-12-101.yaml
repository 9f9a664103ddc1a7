format: 1
id: hibbeler-12-101
title: Cantilever installed with a tilt
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-101
tags: [cantilever, steel-shape, two-axes, point-load, section, superposition]
statement: >
  A W10x15 cantilever of length L = {L}, built in at its left end B, was installed with its web θ = {theta}
  off the vertical. A vertical downward force P = {P} acts at its free end A. The section's x axis is parallel
  to the flanges and its y axis lies along the web, with Ix = {Ix} and Iy = {Iy}. Take E = {E}. Resolve P
  along those axes to find the deflection of A along each, and the ratio of the two. Count a deflection as
  negative where it follows its component of P.
assumed: >
  Where the source prints only a size, the sign is added here.
given: {P: 1.5 kip, theta: 10 deg, L: 12 ft, E: 29000 ksi, Ix: 68.9 in^4, Iy: 2.89 in^4}
beam:
  length: L
  E: E
  section: {shape: W10x15, tilt: theta}
  points: {B: 0, A: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: force, at: A, down: P}
parts:
  - id: ratio
    ask: weak_deflection(A)/strong_deflection(A)
    prompt: Ratio of the deflection along the section's x axis to that along its y axis
    reference: Ix/Iy*tan(theta)
  - id: deflection_y_A
    ask: strong_deflection(A)
    prompt: Deflection at A along the section's y axis (the web)
    reference: -0.736 in
  - id: deflection_x_A
    ask: weak_deflection(A)
    prompt: Deflection at A along the section's x axis (the flanges)
    reference: -3.09 in
