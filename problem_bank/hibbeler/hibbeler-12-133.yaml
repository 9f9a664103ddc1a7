format: 1
id: hibbeler-12-133
title: Soft cantilever that sags onto a surface
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-133
tags: [indeterminate, propped-cantilever, contact, uniform-load, inverse, superposition]
statement: >
  A soft cantilever of length L and constant EI is built in at its left end A, a small height Δ above a rigid
  level surface. A uniform downward load w0 along its whole length presses it down until a length a, from B to
  the free end C, lies flat on the surface. The load on BC passes straight into the surface, so the figure
  leaves it out. Find the length a, and the concentrated reaction at B.
assumed: >
  The surface is modelled as a support at B, where the beam meets it with zero slope, as in the working.
symbols: {w0: force/length, L: length, a: length, Delta: length, EI: force*length^2}
assume: [72*Delta*EI < w0*L^4]
beam:
  length: L
  EI: EI
  points: {A: 0, B: L - a, C: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B, gap: Delta}
  loads:
    - {type: distributed, from: A, to: B, down: w0}
find:
  unknown: a
  such_that: slope(B) = 0
  between: [0, L]
parts:
  - id: position_a
    ask: a
    prompt: Length a that lies on the surface
    reference: L - (72*Delta*EI/w0)^(1/3)
    erratum: >
      The root is printed as a cube root, which is not a length; the printed equations give a fourth root. It
      looks like a slip of the scan.
  - id: reaction_B
    ask: reaction(B)
    prompt: Concentrated reaction at B, where the beam first touches
    reference: (8*Delta*EI/(9*w0^3))^(1/3)
    erratum: >
      It is printed with a cube root for a fourth root, and with w0^3 below the line instead of above, so it
      is not a force. The printed equations are right; the root looks like a slip of the scan, and the
      misplaced w0^3 could be either that or an error in the working.
