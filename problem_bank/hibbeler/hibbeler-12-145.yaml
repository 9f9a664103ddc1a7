format: 1
id: hibbeler-12-145
title: Timber beam resting on another
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-145
tags: [linked-beams, uniform-load, section, superposition]
statement: >
  Timber beam AB, 12 ft long, is pinned at A and carries a uniform downward load w = {w}. Its end B rests on
  the middle of beam DE, which is simply supported over 8 ft. Point C is midway along AB. Both beams are 3 in
  wide and 6 in deep, with a modulus of {E}. Use superposition to find the deflection at C.
given: {w: 100 lb/ft, E: 1500 ksi}
beams:
  - name: AB
    length: 12 ft
    E: E
    section: {shape: rectangle, width: 3 in, depth: 6 in}
    points: {A: 0, C: 6 ft, B: 12 ft}
    supports:
      - {type: pin, at: A}
      - {type: beam, at: B, beam: DE}
    loads:
      - {type: distributed, from: A, to: B, down: w}
  - name: DE
    length: 8 ft
    E: E
    section: {shape: rectangle, width: 3 in, depth: 6 in}
    points: {D: 0, B: 4 ft, E: 8 ft}
    supports:
      - {type: pin, at: D}
      - {type: roller, at: E}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -0.644 in
