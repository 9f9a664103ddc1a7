format: 1
id: overlapping-loads
title: Overlapping, upward and curved loads
statement: Overlapping, upward and curved loads.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: 3*L
  EI: EI
  points: {A: 0, B: 3*L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads:
    - {type: distributed, from: 0, to: 2*L, down: w}
    - {type: distributed, from: L, to: 3*L, down: [0, 2*w]}
    - {type: distributed, from: L/2, to: 3*L/2, up: w*sin(pi*(x - L/2)/L)}
    - {type: force, at: 5*L/2, up: w*L}
parts:
  - {id: deflection, ask: deflection(L)}
