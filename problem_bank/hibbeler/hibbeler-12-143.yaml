format: 1
id: hibbeler-12-143
title: Wedge under a triangular load (review)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-143
tags: [cantilever, tapered, linear-load, section, integration]
statement: >
  A beam of length L is built in at its right end B. It carries a downward load that grows linearly from zero
  at the free left end A to w0 at B. Its width t is constant, its depth grows linearly from zero at A to h0 at
  B, and its modulus is E. Integrate the bending moment to find the deflection at A.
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
