format: 1
id: hibbeler-12-129
title: Cantilever hung from a rod (superposition)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-129
tags: [indeterminate, propped-cantilever, elastic-support, uniform-load, superposition]
statement: >
  A beam of length L1, with modulus E1 and second moment of area I1, is built in at its right end B and
  carries a uniform downward load w. Its left end A hangs from a vertical rod of length L2, area A2 and
  modulus E2. Use superposition to find the tension in the rod.
symbols: {w: force/length, L1: length, L2: length, E1: stress, E2: stress, I1: length^4, A2: length^2}
beam:
  length: L1
  EI: E1*I1
  points: {A: 0, B: L1}
  supports:
    - {type: rod, at: A, length: L2, E: E2, area: A2}
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: reaction_A
    ask: reaction(A)
    prompt: Tension in the rod
    reference: 3*w*A2*E2*L1^4/(8*(3*E1*I1*L2 + A2*E2*L1^3))
