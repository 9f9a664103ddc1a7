format: 1
id: hibbeler-12-34
title: Leaf spring of constant stress
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-34
tags: [simply-supported, tapered, stress, curvature, point-load, section, integration]
statement: >
  A leaf spring of span L is supported at its ends A and B and carries a downward force P at its middle C. It
  has n leaves at C, each of width b, thickness t and modulus E, which slide freely on each other. It
  therefore bends like one plate of thickness t whose width grows linearly from zero at each end to nb at C.
  Find the largest bending stress, and the curvature that the load produces, which turns out to be constant.
symbols: {P: force, L: length, b: length, t: length, n: 1, E: stress}
beam:
  length: L
  E: E
  EI:
    - {from: A, to: C, section: {shape: rectangle, width: 2*n*b*x/L, depth: t}}
    - {from: C, to: B, section: {shape: rectangle, width: 2*n*b*(L - x)/L, depth: t}}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_stress
    ask: max_stress()
    reference: 3*P*L/(2*n*b*t^2)
  - id: curvature
    ask: curvature(L/4)
    prompt: Curvature, which is the same all along the spring
    reference: 3*P*L/(n*b*t^3*E)
