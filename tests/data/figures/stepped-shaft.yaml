format: 1
id: stepped-shaft
title: A stepped shaft with a bore
statement: A stepped shaft with a bore.
given: {d: 40 mm}
beam:
  length: 900 mm
  E: 200 GPa
  EI:
    - {from: A, to: B, section: {shape: round, diameter: d}}
    - {from: B, to: C, section: {shape: round, diameter: 60 mm, inner_diameter: 30 mm}}
    - {from: C, to: D, section: {shape: round, diameter: d}}
  points: {A: 0, B: 200 mm, C: 700 mm, D: 900 mm}
  supports: [{type: pin, at: A}, {type: roller, at: D}]
  loads: [{type: force, at: 450 mm, down: 2 kN}, {type: couple, at: D, ccw: 300 N*m}]
parts:
  - {id: deflection, ask: max_deflection()}
