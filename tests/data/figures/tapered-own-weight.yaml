format: 1
id: tapered-own-weight
title: A wedge under its own weight
statement: A wedge under its own weight.
symbols: {L: length, b: length, h: length, E: stress, gamma: force/length^3}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: b, depth: h*x/L}
  specific_weight: gamma
  points: {A: 0, B: L}
  supports: [{type: fixed, at: B}]
parts:
  - {id: deflection, ask: deflection(A)}
