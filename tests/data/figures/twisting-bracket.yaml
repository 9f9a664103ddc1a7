format: 1
id: twisting-bracket
title: A bracket that twists
statement: A bracket that twists.
symbols: {P: force, L: length, EI: force*length^2, GJ: force*length^2}
beams:
  - {name: AB, length: L, EI: EI, GJ: GJ, points: {A: 0, B: L}, supports: [{type: fixed, at: A}]}
  - {name: BC, direction: back, length: L/2, EI: EI, points: {B: 0, C: L/2}, loads: [{type: force, at: C, down: P}]}
joints: [B]
parts:
  - {id: deflection, ask: deflection(C)}
