format: 1
id: hibbeler-12-96
title: Overhanging beam resting on another
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-96
tags: [linked-beams, overhang, point-load, section, superposition]
statement: >
  Timber beam CDE is pinned at C, and at D, 2 m from C, it rests on the middle of beam AB, which is simply
  supported over 3 m. A downward force P = {P} acts at the free end E, 1 m beyond D. Both beams are 75 mm wide
  and 150 mm deep, with a modulus of {E}. Use superposition to find the deflection at E.
given: {P: 3 kN, E: 10 GPa}
beams:
  - name: CDE
    length: 3 m
    E: E
    section: {shape: rectangle, width: 75 mm, depth: 150 mm}
    points: {C: 0, D: 2 m, E: 3 m}
    supports:
      - {type: pin, at: C}
      - {type: beam, at: D, beam: AB}
    loads:
      - {type: force, at: E, down: P}
  - name: AB
    length: 3 m
    E: E
    section: {shape: rectangle, width: 75 mm, depth: 150 mm}
    points: {A: 0, D: 1.5 m, B: 3 m}
    supports:
      - {type: pin, at: A}
      - {type: roller, at: B}
parts:
  - id: deflection_E
    ask: deflection(E)
    reference: -32.2 mm
