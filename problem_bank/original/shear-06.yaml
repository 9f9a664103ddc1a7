format: 1
id: shear-06
title: Nail spacing in a T of two boards
source: Beam Grader, an original problem
tags: [shear-stress, section, medium, shear-flow]
statement: >
  A board is nailed flat on the edge of another to make a T for a stage platform. The T has overall depth
  h = {h}, a flange of width b = {b} and thickness t_f = {t_f}, and a web of thickness t_w = {t_w}. The
  shear force is V = {V}, and each nail in the single row may carry F = {F}. Find the moment of inertia, the
  shear flow at the joint, and the largest spacing of the nails.
given: {h: 8.75 in, b: 5.5 in, t_f: 1.5 in, t_w: 1.5 in, V: 320 lb, F: 150 lb}
vary:
  V: {from: 200 lb, to: 400 lb, step: 5 lb}
  F: {from: 120 lb, to: 180 lb, step: 5 lb}
cut:
  section: {shape: T, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  shear: V
parts:
  - id: inertia
    ask: inertia()
    unit: in^4
    reference: 139 in^4
  - id: shear_flow
    ask: shear_flow(cut, flange)
    unit: lb/in
    reference: 47.26 lb/in
  - id: spacing
    ask: fastener_spacing(cut, flange, F)
    round_down: 0.25 in
    unit: in
    reference: 3 in
