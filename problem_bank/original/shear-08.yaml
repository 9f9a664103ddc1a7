format: 1
id: shear-08
title: Flange welds of a plate girder
source: Beam Grader, an original problem
tags: [shear-stress, section, hard, simply-supported, uniform-load, shear-flow]
statement: >
  A girder of a railway bridge is welded from three plates. The section has overall depth h = {h}, flanges
  of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. It spans L = {L} between a
  pin at A and a roller at B, under w = {w}. Find the moment of inertia, the largest shear flow that the
  welds of one flange must carry together, and the largest shear stress in the web.
given: {h: 1000 mm, b: 350 mm, t_f: 30 mm, t_w: 12 mm, L: 14 m, w: 70 kN/m}
vary:
  h: {from: 950 mm, to: 1200 mm, step: 50 mm}
  b: {from: 320 mm, to: 400 mm, step: 10 mm}
  t_f: {from: 28 mm, to: 36 mm, step: 2 mm}
  L: {from: 12 m, to: 15 m, step: 0.5 m}
  w: {from: 50 kN/m, to: 80 kN/m, step: 2 kN/m}
beam:
  length: L
  section: {shape: I, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 5772e6 mm^4
  - id: shear_flow
    ask: max_shear_flow(top_flange)
    unit: kN/m
    reference: 432.3 kN/m
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 45.4 MPa
