format: 1
id: hibbeler-12-124
title: Steel and aluminium bars joined by a link
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-124
tags: [indeterminate, linked-beams, point-load, section, superposition]
statement: >
  A steel bar AC (E = {E_st}) and an aluminium bar BD (E = {E_al}) lie side by side, each 30 in long and built
  in at its left end, A or B. A short rigid link is pinned between their free ends C and D, and a force P =
  {P} acts downward along it. Both bars are 1 in wide; in the plane of bending the steel one is 0.5 in deep
  and the aluminium one 1 in. Use superposition to find the reaction moments at A and B.
assumed: >
  The source's upright bars and sideways force are drawn turned through a right angle, which sets the signs of
  the moments.
given: {P: 80 lb, E_st: 29000 ksi, E_al: 10000 ksi}
beams:
  - name: steel
    length: 30 in
    E: E_st
    section: {shape: rectangle, width: 1 in, depth: 0.5 in}
    points: {A: 0, C: 30 in}
    supports:
      - {type: fixed, at: A}
      - {type: beam, at: C, beam: aluminium, to: D}
    loads:
      - {type: force, at: C, down: P}
  - name: aluminium
    length: 30 in
    E: E_al
    section: {shape: rectangle, width: 1 in, depth: 1 in}
    points: {B: 0, D: 30 in}
    supports:
      - {type: fixed, at: B}
parts:
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: 639 lb*in
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: 1761 lb*in
