format: 1
id: bending-09
title: Timber beam strengthened with a steel plate
source: Beam Grader, an original problem
tags: [bending-stress, section, hard, composite]
statement: >
  An old timber beam of width b = {b} and depth h = {h} has a steel plate of the same width, and of
  thickness t = {t}, bonded to its underside. The moduli are E_w = {E_w} for the timber and E_s = {E_s} for
  the steel. The beam carries a sagging moment M = {M}. Find the height of the neutral axis above the bottom
  of the plate, the largest compressive stress in the timber, and the largest tensile stress in the steel.
given: {b: 150 mm, h: 250 mm, t: 10 mm, E_w: 10 GPa, E_s: 200 GPa, M: 22 kN*m}
vary:
  b: {from: 120 mm, to: 180 mm, step: 10 mm}
  h: {from: 220 mm, to: 300 mm, step: 10 mm}
  t: {from: 6 mm, to: 12 mm, step: 2 mm}
  M: {from: 14 kN*m, to: 26 kN*m, step: 1 kN*m}
cut:
  section:
    pieces:
      - {name: plate, shape: rectangle, width: b, depth: t, E: E_s}
      - {name: timber, shape: rectangle, width: b, depth: h, bottom: t, E: E_w}
  E: E_w
  moment: M
parts:
  - id: centroid
    ask: centroid()
    prompt: Height of the neutral axis above the bottom of the plate
    unit: mm
    reference: 77.22 mm
  - id: timber_stress
    ask: max_compression(timber)
    unit: MPa
    reference: 8.426 MPa
  - id: steel_stress
    ask: max_tension(plate)
    unit: MPa
    reference: 71.2 MPa
