format: 1
id: tapered-width
title: A leaf spring
statement: A leaf spring.
symbols: {L: length, b: length, t: length, E: stress, P: force}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: b*(L - x)/L, depth: t}
  points: {A: 0, B: L}
  supports: [{type: fixed, at: A}]
  loads: [{type: force, at: B, down: P}]
parts:
  - {id: deflection, ask: deflection(B)}
