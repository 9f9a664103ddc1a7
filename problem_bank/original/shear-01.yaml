format: 1
id: shear-01
title: Shear stress across a rectangular sleeper
source: Beam Grader, an original problem
tags: [shear-stress, section, easy]
statement: >
  A hardwood sleeper is a rectangle of width b = {b} and depth h = {h}. Beside a rail it carries a shear
  force V = {V}. Find Q for the area above the neutral axis, the largest shear stress, and the shear stress
  d = {d} above the bottom.
given: {b: 250 mm, h: 150 mm, V: 36 kN, d: 30 mm}
vary:
  b: {from: 220 mm, to: 260 mm, step: 10 mm}
  h: {from: 130 mm, to: 170 mm, step: 10 mm}
  V: {from: 24 kN, to: 48 kN, step: 1 kN}
  d: {from: 20 mm, to: 45 mm, step: 5 mm}
cut:
  section: {shape: rectangle, width: b, depth: h}
  shear: V
parts:
  - id: first_moment
    ask: first_moment(centroid)
    unit: mm^3
    reference: 703100 mm^3
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 1.44 MPa
  - id: shear_stress_d
    ask: shear_stress(cut, d)
    unit: MPa
    reference: 0.9216 MPa
