format: 1
id: tutorial-6
title: Right-angle bracket with an end force
source: Unattributed tutorial sheet, problem 6
tags: [frame, point-load, integration]
statement: >
  A column AB of height L is built in at its foot A. An arm BC of length L/2 is joined rigidly to its top and
  reaches out to the right. A downward force P acts at C. Both members have the same EI, and neither changes
  length. Find the vertical and horizontal deflections of C, and the slope there.
assumed: >
  The figure is lost. The arm is taken to reach to the right, which gives the printed sign of the slope. The
  printed horizontal deflection is then along the column's own y axis, which points left, so it is kept here
  with its sign reversed. The arrow beside it in the scan suits an arm that reaches to the left instead; that
  would reverse this deflection and the slope.
symbols: {P: force, L: length, EI: force*length^2}
beams:
  - name: AB
    direction: up
    length: L
    EI: EI
    points: {A: 0, B: L}
    supports:
      - {type: fixed, at: A}
  - name: BC
    length: L/2
    EI: EI
    points: {B: 0, C: L/2}
    loads:
      - {type: force, at: C, down: P}
joints: [B]
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -7*P*L^3/(24*EI)
  - id: horizontal_deflection_C
    ask: horizontal_deflection(C)
    reference: P*L^3/(4*EI)
  - id: slope_C
    ask: slope(C)
    reference: -5*P*L^2/(8*EI)
