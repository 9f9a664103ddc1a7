format: 1
id: crossed-beams
title: Two beams with a spring between their middles
statement: Two beams with a spring between their middles.
symbols: {P: force, w: force/length, L: length, EI: force*length^2, k: force/length}
beams:
  - name: AB
    length: L
    EI: EI
    points: {A: 0, E: L/2, B: L}
    supports: [{type: pin, at: A}, {type: roller, at: B}, {type: beam, at: E, beam: CD, to: F, k: k}]
    loads: [{type: force, at: E, down: P}]
  - name: CD
    length: 3*L/2
    EI: 2*EI
    points: {C: 0, F: 3*L/4, D: 3*L/2}
    supports: [{type: pin, at: C}, {type: roller, at: D}]
    loads: [{type: distributed, down: w}]
parts:
  - {id: deflection, ask: deflection(E)}
