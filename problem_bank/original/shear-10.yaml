format: 1
id: shear-10
title: Screwed beam with unequal flanges and an overhang
source: Beam Grader, an original problem
tags: [shear-stress, section, hard, overhang, uniform-load, shear-flow]
statement: >
  A boardwalk beam is screwed together from three planks of thickness t = {t}: a top flange of width
  b1 = {b1}, an upright web of depth h = {h}, and a bottom flange of width b2 = {b2}. It spans L = {L} from
  a pin at A to a roller at B, overhangs by a = {a} to its free end C, and carries w = {w} throughout. Each
  flange has one row of screws, each of which may carry F = {F}. Find the centroid, the largest shear force
  and shear stress, and the largest even spacing of the screws in each flange.
given: {t: 45 mm, b1: 220 mm, h: 200 mm, b2: 120 mm, L: 4 m, a: 1.2 m, w: 3 kN/m, F: 2 kN}
vary:
  b1: {from: 200 mm, to: 240 mm, step: 10 mm}
  h: {from: 180 mm, to: 220 mm, step: 20 mm}
  b2: {from: 100 mm, to: 140 mm, step: 10 mm}
  L: {from: 3.5 m, to: 4.5 m, step: 0.25 m}
  a: {from: 1 m, to: 1.5 m, step: 0.1 m}
  w: {from: 2 kN/m, to: 4 kN/m, step: 0.1 kN/m}
beam:
  length: L + a
  section:
    pieces:
      - {name: bottom_flange, shape: rectangle, width: b2, depth: t}
      - {name: web, shape: rectangle, width: t, depth: h, bottom: t}
      - {name: top_flange, shape: rectangle, width: b1, depth: t, bottom: t + h}
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: centroid
    ask: centroid()
    unit: mm
    reference: 167.7 mm
  - id: max_shear
    ask: abs(max_shear())
    unit: kN
    reference: 6.54 kN
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 0.6535 MPa
  - id: spacing_top
    ask: fastener_spacing(top_flange, F)
    unit: mm
    reference: 77.27 mm
  - id: spacing_bottom
    ask: fastener_spacing(bottom_flange, F)
    unit: mm
    reference: 97.39 mm
