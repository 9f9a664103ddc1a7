format: 1
id: portal
title: A portal frame
statement: A portal frame.
given: {EI: 8000 kN*m^2}
beams:
  - {name: AB, direction: up, length: 3 m, EI: EI, points: {A: 0, B: 3 m}, supports: [{type: pin, at: A}]}
  - name: BC
    length: 6 m
    EI: 2*EI
    points: {B: 0, C: 6 m}
    loads: [{type: distributed, down: 8 kN/m}, {type: force, at: B, right: 10 kN}, {type: couple, at: C, cw: 5 kN*m}]
  - {name: DC, direction: up, length: 4 m, EI: EI, points: {D: 0, C: 4 m}, supports: [{type: roller, at: D}]}
joints: [B, C]
parts:
  - {id: deflection, ask: deflection(C)}
