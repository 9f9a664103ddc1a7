format: 1
id: bending-01
title: Stresses across a timber lintel
source: Beam Grader, an original problem
tags: [bending-stress, section, easy]
statement: >
  A timber lintel is a rectangle of width b = {b} and depth h = {h}. At one section it carries a sagging
  moment M = {M}. Find its moment of inertia, and the stress at the top and at a bolt hole that is to be
  drilled d = {d} above the bottom. Take tension as positive.
given: {b: 90 mm, h: 240 mm, M: 7.5 kN*m, d: 50 mm}
vary:
  b: {from: 70 mm, to: 120 mm, step: 10 mm}
  h: {from: 220 mm, to: 300 mm, step: 10 mm}
  M: {from: 4 kN*m, to: 9 kN*m, step: 0.25 kN*m}
  d: {from: 40 mm, to: 70 mm, step: 5 mm}
cut:
  section: {shape: rectangle, width: b, depth: h}
  moment: M
parts:
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 103.7e6 mm^4
  - id: stress_top
    ask: normal_stress(cut, top)
    unit: MPa
    reference: -8.681 MPa
  - id: stress_hole
    ask: normal_stress(cut, d)
    unit: MPa
    reference: 5.064 MPa
