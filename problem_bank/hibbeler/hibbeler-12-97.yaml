format: 1
id: hibbeler-12-97
title: Pipe assembly that bends and twists
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-97
tags: [frame, torsion, point-load, superposition]
statement: >
  Three pipes, each of length L/2, form a T in a horizontal plane. The stem CB is built in at C. At B it is
  joined rigidly to the two arms BA and BD, at right angles to it. A downward force P acts at the end A of one
  arm. Every pipe has flexural rigidity EI and torsional rigidity GJ. Use superposition to find the deflection
  at A.
assumed: >
  The working has one pipe of length L/2 that bends and twists, and one that only bends. The third is taken to
  be an unloaded arm opposite BA, which does not change the answer. Where the source prints only a size, the
  sign is added here.
symbols: {P: force, L: length, EI: force*length^2, GJ: force*length^2}
beams:
  - name: CB
    length: L/2
    EI: EI
    GJ: GJ
    points: {C: 0, B: L/2}
    supports:
      - {type: fixed, at: C}
  - name: ABD
    direction: back
    length: L
    EI: EI
    GJ: GJ
    points: {A: 0, B: L/2, D: L}
    loads:
      - {type: force, at: A, down: P}
joints: [B]
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -P*L^3*(1/(12*EI) + 1/(8*GJ))
