format: 1
id: hibbeler-12-128
title: Two cantilevers that touch at their tips
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-128
tags: [indeterminate, linked-beams, point-load, superposition]
statement: >
  Two cantilevers, each of length L and with the same constant EI, face each other: AC is built in on the left
  at A, and CB on the right at B. The tip of AC rests on the tip of CB through a smooth roller at C, where a
  downward force P acts. Use superposition to find the reactions at A and B.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beams:
  - name: AC
    length: L
    EI: EI
    points: {A: 0, C: L}
    supports:
      - {type: fixed, at: A}
      - {type: beam, at: C, beam: CB}
    loads:
      - {type: force, at: C, down: P}
  - name: CB
    length: L
    EI: EI
    points: {C: 0, B: L}
    supports:
      - {type: fixed, at: B}
parts:
  - id: reaction_A
    ask: reaction(A)
    reference: P/2
  - id: reaction_moment_A
    ask: reaction_moment(A)
    reference: P*L/2
  - id: reaction_B
    ask: reaction(B)
    reference: P/2
  - id: reaction_moment_B
    ask: reaction_moment(B)
    reference: -P*L/2
  - id: horizontal_reaction_A
    ask: horizontal_reaction(A)
    reference: 0
  - id: horizontal_reaction_B
    ask: horizontal_reaction(B)
    reference: 0
