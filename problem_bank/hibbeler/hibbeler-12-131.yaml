format: 1
id: hibbeler-12-131
title: Bolted ends that slip before they grip
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-131
tags: [indeterminate, fixed-fixed, settlement, point-load, maximum, superposition]
statement: >
  A beam of span L and constant EI is bolted to a wall at each end, A on the left and B on the right. Each
  joint lets the end turn through a small angle α and then holds it fixed. A downward force P at midspan C is
  large enough to take up that slack at both ends. Use superposition to find the reaction moments at A and B
  and the largest deflection.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, alpha: angle, EI: force*length^2}
assume: [alpha < P*L^2/(16*EI)]
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: fixed, at: A, rotation_cw: alpha}
    - {type: fixed, at: B, rotation_ccw: alpha}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: P*L/8 - 2*EI*alpha/L
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -(P*L/8 - 2*EI*alpha/L)
  - id: max_deflection
    ask: max_deflection()
    reference: -(P*L^3/(192*EI) + alpha*L/4)
