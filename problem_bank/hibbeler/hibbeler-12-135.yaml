format: 1
id: hibbeler-12-135
title: Shaft whose middle bearing sits on a beam
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-135
tags: [indeterminate, continuous, linked-beams, point-load, section, superposition]
statement: >
  A steel shaft, 1 in in diameter and 10 ft long, runs in rigid bearings at its ends A and C. A third bearing
  at its midpoint B sits on the middle of a steel girder FG, simply supported over 10 ft, with I = {I}. The
  belts of a pulley at D, 3 ft from A, pull down with a total force P = {P}. Take E = {E} for both. Use
  superposition to find the vertical reactions on the shaft at A, B and C.
assumed: >
  Where the source prints only a size, the sign is added here.
given: {P: 800 lb, E: 29000 ksi, I: 500 in^4}
beams:
  - name: shaft
    length: 10 ft
    E: E
    section: {shape: round, diameter: 1 in}
    points: {A: 0, D: 3 ft, B: 5 ft, C: 10 ft}
    supports:
      - {type: pin, at: A}
      - {type: beam, at: B, beam: girder}
      - {type: roller, at: C}
    loads:
      - {type: force, at: D, down: P}
  - name: girder
    length: 10 ft
    EI: E*I
    points: {F: 0, B: 5 ft, G: 10 ft}
    supports:
      - {type: pin, at: F}
      - {type: roller, at: G}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: 243 lb
  - id: reaction_B
    ask: reaction(B)
    reference: 634 lb
  - id: reaction_C
    ask: reaction(C)
    reference: -76.8 lb
