format: 1
id: hibbeler-12-99
title: Bracket with a loaded arm and a side force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-99
tags: [frame, point-load, uniform-load, superposition]
statement: >
  A bracket has an upright CB, 3 in tall and built in at its base C, and a level arm BA, 4 in long, joined
  rigidly to its top and reaching to the right. The arm carries a uniform downward load w = {w}, and a force P
  = {P} pushes B to the right. EI is constant, and neither member changes length. Use superposition to find
  the vertical deflection and the slope at A.
assumed: >
  The 80 lb force is taken to act sideways at B, in the sense that adds to the rotation, as the working has
  it. The arm is taken to reach to the right, which sets the sign of the slope. Where the source prints only a
  size, the sign is added here.
symbols: {EI: force*length^2}
given: {w: 20 lb/in, P: 80 lb}
beams:
  - name: CB
    direction: up
    length: 3 in
    EI: EI
    points: {C: 0, B: 3 in}
    supports:
      - {type: fixed, at: C}
    loads:
      - {type: force, at: B, right: P}
  - name: BA
    length: 4 in
    EI: EI
    points: {B: 0, A: 4 in}
    loads:
      - {type: distributed, from: B, to: A, down: w}
joints: [B]
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -4000 lb*in^3/EI
  - id: slope_A
    ask: slope(A)
    reference: -1053 lb*in^2/EI
