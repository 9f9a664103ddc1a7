format: 1
id: bent-bracket
title: A bent bracket
statement: A bent bracket.
symbols: {P: force, w: force/length, L: length, EI: force*length^2, h: length}
beams:
  - name: AB
    direction: up
    length: h
    EI: EI
    points: {A: 0, B: h}
    supports: [{type: fixed, at: A}]
    loads: [{type: distributed, right: w}]
  - name: BC
    length: L
    EI: EI
    points: {B: 0, C: L}
    loads: [{type: force, at: C, down: P}, {type: force, at: C, left: 2*P}]
joints: [B]
parts:
  - {id: deflection, ask: deflection(C)}
