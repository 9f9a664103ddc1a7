format: 1
id: hibbeler-12-74
title: Simple span with a couple and a force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-74
tags: [simply-supported, point-load, couple, maximum, moment-area]
statement: >
  A beam of span 24 ft is pinned at its left end A and rests on a roller at its right end B. A clockwise
  couple M0 = {M0} acts at D, 6 ft from A, and a downward force P = {P} acts at E, 6 ft from B. EI is
  constant. Use the moment-area theorems to find the slope at A and the largest deflection.
assumed: >
  The couple and the force are inferred from the printed moment diagram. Where the source prints only a size,
  the sign is added here.
symbols: {EI: force*length^2}
given: {M0: 24 kip*ft, P: 12 kip}
beam:
  length: 24 ft
  EI: EI
  points: {A: 0, D: 6 ft, E: 18 ft, B: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: D, cw: M0}
    - {type: force, at: E, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -336 kip*ft^2/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -3048 kip*ft^3/EI
