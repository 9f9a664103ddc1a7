format: 1
id: bending-06
title: Aluminium T under a sagging moment
source: Beam Grader, an original problem
tags: [bending-stress, section, medium]
statement: >
  An aluminium T, with its flange on top, stiffens the deck of a ferry. The T has overall depth h = {h}, a
  flange of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. It carries a
  sagging moment M = {M}. Find its centroid and moment of inertia, and the stresses at the top and the
  bottom. Take tension as positive.
given: {h: 160 mm, b: 120 mm, t_f: 14 mm, t_w: 10 mm, M: 5 kN*m}
vary:
  h: {from: 140 mm, to: 180 mm, step: 10 mm}
  b: {from: 100 mm, to: 140 mm, step: 10 mm}
  t_f: {from: 12 mm, to: 16 mm, step: 2 mm}
  t_w: {from: 8 mm, to: 12 mm, step: 2 mm}
  M: {from: 3 kN*m, to: 6 kN*m, step: 0.2 kN*m}
cut:
  section: {shape: T, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  moment: M
parts:
  - id: centroid
    ask: centroid()
    unit: mm
    reference: 115.8 mm
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 7.62e6 mm^4
  - id: stress_top
    ask: normal_stress(cut, top)
    unit: MPa
    reference: -29 MPa
  - id: stress_bottom
    ask: normal_stress(cut, bottom)
    unit: MPa
    reference: 75.98 MPa
