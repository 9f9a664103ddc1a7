format: 1
id: shear-04
title: Shear stress in the web of an I section
source: Beam Grader, an original problem
tags: [shear-stress, section, medium]
statement: >
  A steel I section in a crane runway carries a shear force V = {V}. The section has overall depth h = {h},
  flanges of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. Find its moment of
  inertia, and the shear stress in the web at the neutral axis and just below the top flange.
given: {V: 45 kip, h: 14 in, b: 8 in, t_f: 0.625 in, t_w: 0.375 in}
vary:
  V: {from: 30 kip, to: 55 kip, step: 1 kip}
  h: {from: 12 in, to: 16 in, step: 1 in}
  b: {from: 7 in, to: 9 in, step: 0.5 in}
cut:
  section: {shape: I, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  shear: V
parts:
  - id: inertia
    ask: inertia()
    unit: in^4
    reference: 512.3 in^4
  - id: shear_stress_axis
    ask: shear_stress(cut, centroid)
    unit: ksi
    reference: 9.617 ksi
  - id: shear_stress_joint
    ask: shear_stress(cut, h - t_f)
    prompt: Shear stress in the web, just below the top flange
    unit: ksi
    reference: 7.832 ksi
