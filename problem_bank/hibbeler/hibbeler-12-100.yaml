format: 1
id: hibbeler-12-100
title: Beam carried by two cantilevers
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-100
tags: [linked-beams, point-load, superposition]
statement: >
  Steel beam CB, 16 ft long, rests at its ends on the tips of two cantilevers, DC and BA, each 16 ft long and
  built in at D and at A. A downward force P = {P} acts at the middle G of CB. All three beams have E = {E}
  and I = {I}. Use superposition to find the deflection at G.
given: {P: 15 kip, E: 29000 ksi, I: 118 in^4}
beams:
  - name: CB
    length: 16 ft
    EI: E*I
    points: {C: 0, G: 8 ft, B: 16 ft}
    supports:
      - {type: beam, at: C, beam: DC}
      - {type: beam, at: B, beam: BA}
    loads:
      - {type: force, at: G, down: P}
  - name: DC
    length: 16 ft
    EI: E*I
    points: {D: 0, C: 16 ft}
    supports:
      - {type: fixed, at: D}
  - name: BA
    length: 16 ft
    EI: E*I
    points: {B: 0, A: 16 ft}
    supports:
      - {type: fixed, at: A}
parts:
  - id: deflection_G
    ask: deflection(G)
    reference: -5.82 in
