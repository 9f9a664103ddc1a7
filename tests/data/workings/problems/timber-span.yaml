format: 1
id: timber-span
title: Timber span
statement: A 4 m simple span of 100 mm by 200 mm timber carries w = {w}. Find the largest stresses.
given: {w: 10 kN/m}
beam:
  length: 4 m
  section: {shape: rectangle, width: 100 mm, depth: 200 mm}
  points: {A: 0, B: 4 m}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: w}]
parts:
  - {id: tension, ask: max_tension()}
  - {id: shear, ask: "shear_stress(A, centroid)"}
