format: 1
id: hibbeler-12-143
title: Wedge under a triangular load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-143
tags: [cantilever, tapered, linear-load, section, integration]
statement: >
  A wedge-shaped cantilever of length L has a constant width t and modulus E. Its depth grows linearly from
  zero at the free left end A to h0 at the built-in end B. A downward load also grows linearly, from zero at A
  to w0 at B. Use double integration to find the deflection at A.
symbols: {w0: force/length, L: length, h0: length, t: length, E: stress}
beam:
  length: L
  E: E
  section: {shape: rectangle, width: t, depth: h0*x/L}
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -w0*L^4/(E*t*h0^3)
