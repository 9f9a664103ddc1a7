format: 1
id: tilted-box
title: A tilted box section
statement: A tilted box section.
beam:
  length: 12 ft
  E: 29000 ksi
  section: {shape: rectangle, width: 4 in, depth: 6 in, inner_width: 3 in, inner_depth: 5 in, tilt: 30 deg}
  points: {A: 0, B: 12 ft}
  supports: [{type: fixed, at: A}]
  loads: [{type: distributed, down: [3 kip/ft, 1 kip/ft]}]
parts:
  - {id: deflection, ask: deflection(B)}
