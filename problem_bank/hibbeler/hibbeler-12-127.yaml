format: 1
id: hibbeler-12-127
title: Cantilever whose tip rests on a simple span
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-127
tags: [indeterminate, linked-beams, point-load, superposition]
statement: >
  Cantilever DB, of length L/2, is built in at D. Its tip B rests on the middle of beam AC, which has span L,
  a roller at A and a pin at C. A downward force P acts at B, and both beams have the same constant EI. Use
  superposition to find the reactions at C.
symbols: {P: force, L: length, EI: force*length^2}
beams:
  - name: DB
    length: L/2
    EI: EI
    points: {D: 0, B: L/2}
    supports:
      - {type: fixed, at: D}
      - {type: beam, at: B, beam: AC}
    loads:
      - {type: force, at: B, down: P}
  - name: AC
    length: L
    EI: EI
    points: {A: 0, B: L/2, C: L}
    supports:
      - {type: roller, at: A}
      - {type: pin, at: C}
parts:
  - id: reaction_C
    ask: reaction(C)
    reference: P/3
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
