format: 1
id: hibbeler-12-98
title: Bracket with a force at the end of its arm
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-98
tags: [frame, point-load, superposition]
statement: >
  A bracket has an upright BC of height b, built in at its base B, and a level arm CA of length a joined
  rigidly to its top. A downward force P acts at the end A of the arm. EI is constant, and neither member
  changes length. Use superposition to find the vertical deflection at A.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, a: length, b: length, EI: force*length^2}
beams:
  - name: BC
    direction: up
    length: b
    EI: EI
    points: {B: 0, C: b}
    supports:
      - {type: fixed, at: B}
  - name: CA
    length: a
    EI: EI
    points: {C: 0, A: a}
    loads:
      - {type: force, at: A, down: P}
joints: [C]
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -P*a^2*(3*b + a)/(3*EI)
