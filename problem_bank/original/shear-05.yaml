format: 1
id: shear-05
title: Shear stress in a glued timber T
source: Beam Grader, an original problem
tags: [shear-stress, section, medium]
statement: >
  Two planks are glued into a T, with the flange on top, for a footbridge. The T has overall depth h = {h},
  a flange of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. It carries a
  shear force V = {V}. Find its centroid and moment of inertia, the shear stress in the glue, and the
  largest shear stress.
given: {h: 260 mm, b: 200 mm, t_f: 45 mm, t_w: 60 mm, V: 9 kN}
vary:
  h: {from: 240 mm, to: 300 mm, step: 10 mm}
  b: {from: 160 mm, to: 220 mm, step: 20 mm}
  t_f: {from: 40 mm, to: 50 mm, step: 5 mm}
  t_w: {from: 50 mm, to: 70 mm, step: 5 mm}
  V: {from: 6 kN, to: 12 kN, step: 0.25 kN}
cut:
  section: {shape: T, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  shear: V
parts:
  - id: centroid
    ask: centroid()
    unit: mm
    reference: 160.9 mm
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 140.8e6 mm^4
  - id: glue_stress
    ask: shear_stress(cut, h - t_f)
    prompt: Shear stress in the glue
    unit: MPa
    reference: 0.7342 MPa
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 0.8276 MPa
