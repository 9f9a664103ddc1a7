format: 1
id: hibbeler-12-144
title: Cantilever propped by a cross beam
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-144
tags: [indeterminate, linked-beams, uniform-load, superposition]
statement: >
  Beam ABC, 6 m long, is built in at its right end C and carries a uniform downward load w = {w} over its
  whole length. At B, 2 m from its free end A, it rests on the middle of beam DBE, which is simply supported
  over 6 m. Both beams have a modulus of {E} and I = {I}. Use superposition to find the reactions on ABC at B
  and C.
assumed: >
  Where the source prints only a size, the sign is added here.
given: {w: 9 kN/m, E: 200 GPa, I: 25e6 mm^4}
beams:
  - name: ABC
    length: 6 m
    EI: E*I
    points: {A: 0, B: 2 m, C: 6 m}
    supports:
      - {type: beam, at: B, beam: DBE}
      - {type: fixed, at: C}
    loads:
      - {type: distributed, from: A, to: C, down: w}
  - name: DBE
    length: 6 m
    EI: E*I
    points: {D: 0, B: 3 m, E: 6 m}
    supports:
      - {type: pin, at: D}
      - {type: roller, at: E}
parts:
  - id: reaction_B
    ask: reaction(B)
    reference: 31.6 kN
  - id: reaction_C
    ask: reaction(C)
    reference: 22.4 kN
  - id: reaction_moment_C
    ask: reaction_moment(C)
    reference: -35.7 kN*m
  - id: horizontal_reaction_C
    ask: horizontal_reaction(C)
    reference: 0
