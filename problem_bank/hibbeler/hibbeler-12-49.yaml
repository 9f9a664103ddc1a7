format: 1
id: hibbeler-12-49
title: Timber span with a half load and a force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-49
tags: [simply-supported, point-load, uniform-load, section, elastic-curve, maximum, macaulay]
statement: >
  A timber beam of span 12 ft is pinned at its left end A and rests on a roller at its right end B. A uniform
  downward load w = {w} acts from A to midspan C, and a downward force P = {P} acts at D, 9 ft from A. The
  section is b = {b} wide and h = {h} deep, and E = {E}. Use Macaulay brackets to find the elastic curve and
  the largest deflection.
assumed: >
  The scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
given: {w: 500 lb/ft, P: 600 lb, E: 1500 ksi, b: 3 in, h: 6 in, I: b*h^3/12}
beam:
  length: 12 ft
  E: E
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, C: 6 ft, D: 9 ft, B: 12 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
    - {type: force, at: D, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: (400*x^3 - 100*<x - 9>^3 - 125/6*x^4 + 125/6*<x - 6>^4 - 23625*x) lb*ft^3/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -1.76 in
