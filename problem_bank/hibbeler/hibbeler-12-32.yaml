format: 1
id: hibbeler-12-32
title: Leaf spring cut from a triangular plate
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-32
tags: [cantilever, tapered, point-load, section, integration]
statement: >
  A leaf spring is a stack of strips, cut from a triangular plate, that slide on each other without friction,
  so it bends just as the plate would. The plate has length L, thickness t and modulus E. Its width grows
  linearly from zero at the free left end A to b at the built-in end B, and a downward force P acts at A. Use
  double integration to find the deflection at A.
assumed: >
  The source prints the size of the deflection. The force is taken to act downward.
symbols: {P: force, L: length, b: length, t: length, E: stress}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: b*x/L, depth: t}
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: force, at: A, down: P}
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -6*P*L^3/(E*b*t^3)
