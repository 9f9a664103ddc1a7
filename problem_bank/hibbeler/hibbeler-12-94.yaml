format: 1
id: hibbeler-12-94
title: Bracket loaded along its upright
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-94
tags: [frame, point-load, superposition]
statement: >
  A bracket has a level arm CB, 3 in long and built in at its left end C, and an upright BA, 6 in tall, joined
  rigidly to it at B. A downward force P = {P} acts at the top A. EI is constant, and the upright does not
  shorten. Find the vertical deflection and the slope at A.
assumed: >
  The working treats a cantilever of length 3 under a force of 8, with no units, and neglects the shortening
  of AB. So AB is taken to lie along the force, at the end of that cantilever. Its 6 in height, which changes
  neither answer, the units and the side on which the wall stands are assumed. Where the source prints only a
  size, the sign is added here.
symbols: {EI: force*length^2}
given: {P: 8 kip}
beams:
  - name: CB
    length: 3 in
    EI: EI
    points: {C: 0, B: 3 in}
    supports:
      - {type: fixed, at: C}
  - name: BA
    direction: up
    length: 6 in
    EI: EI
    points: {B: 0, A: 6 in}
    loads:
      - {type: force, at: A, down: P}
joints: [B]
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -72 kip*in^3/EI
  - id: slope_A
    ask: slope(A)
    reference: -36 kip*in^2/EI
