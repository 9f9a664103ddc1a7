format: 1
id: resting-beams
title: One cantilever resting on another
statement: One cantilever resting on another.
symbols: {w: force/length, L: length, EI: force*length^2}
beams:
  - name: AB
    length: L
    EI: EI
    points: {A: 0, B: L}
    supports: [{type: fixed, at: A}, {type: beam, at: B, beam: CD, to: C}]
    loads: [{type: distributed, down: w}]
  - name: CD
    length: L
    EI: EI
    points: {C: 0, D: L}
    supports: [{type: fixed, at: D}]
parts:
  - {id: deflection, ask: deflection(B)}
