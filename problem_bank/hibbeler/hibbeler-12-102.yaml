format: 1
id: hibbeler-12-102
title: Lightest steel beam under a plaster ceiling
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-102
tags: [simply-supported, steel-shape, design, stress, point-load, uniform-load, section, superposition]
statement: >
  A steel beam of span 16 ft is pinned at its left end A and rests on a roller at its right end B. It carries
  a uniform downward load w = {w} along its whole length, and downward forces P = {P} at C and D, 4 ft from
  each end. Take E = {E}, and neglect the beam's own weight. Choose the lightest W shape for which the bending
  stress is at most 24 ksi, the average shear stress in the web is at most 14 ksi and, to protect a plaster
  ceiling, the deflection is at most 1/360 of the span.
assumed: >
  The two 8 kip forces are inferred from the working's largest moment, shear and deflection. The working
  checks a deflection that is 1000 times too small, but the shape it chooses passes either way.
given: {w: 2 kip/ft, P: 8 kip, E: 29000 ksi}
beam:
  length: 16 ft
  E: E
  section: {shape: W}
  points: {A: 0, C: 4 ft, D: 12 ft, B: 16 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: section
    lightest: [max_stress() <= 24 ksi, max_shear_stress() <= 14 ksi, abs(max_deflection()) <= 16 ft/360]
    reference: W14x34
