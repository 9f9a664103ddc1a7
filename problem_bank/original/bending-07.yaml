format: 1
id: bending-07
title: Overhanging T that both sags and hogs
source: Beam Grader, an original problem
tags: [bending-stress, section, hard, overhang, point-load]
statement: >
  A steel T, with its flange on top, carries a monorail. It spans L = {L} from a pin at A to a roller at B,
  and overhangs by a = {a} to its free end C. Loads P1 = {P1} and P2 = {P2} hang from D, the middle of the
  span, and from C. The T has overall depth h = {h}, a flange of width b = {b} and thickness t_f = {t_f},
  and a web of thickness t_w = {t_w}. Find its centroid and moment of inertia, and the largest tensile and
  compressive stresses anywhere in the beam.
given: {L: 12 ft, a: 4 ft, P1: 5 kip, P2: 1.8 kip, h: 8 in, b: 6 in, t_f: 0.75 in, t_w: 0.5 in}
vary:
  L: {from: 11 ft, to: 14 ft, step: 1 ft}
  a: {from: 3.5 ft, to: 4.5 ft, step: 0.5 ft}
  P1: {from: 4.4 kip, to: 5.6 kip, step: 0.1 kip}
  P2: {from: 1.5 kip, to: 2.1 kip, step: 0.1 kip}
  h: {from: 8 in, to: 9 in, step: 0.5 in}
  b: {from: 5 in, to: 7 in, step: 0.5 in}
beam:
  length: L + a
  section: {shape: T, width: b, depth: h, flange_thickness: t_f, web_thickness: t_w}
  points: {A: 0, D: L/2, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P1}
    - {type: force, at: C, down: P2}
parts:
  - id: centroid
    ask: centroid()
    unit: in
    reference: 5.84 in
  - id: inertia
    ask: inertia()
    unit: in^4
    reference: 48.21 in^4
  - id: max_tension
    ask: max_tension()
    unit: ksi
    reference: 16.57 ksi
  - id: max_compression
    ask: max_compression()
    unit: ksi
    reference: 10.47 ksi
