format: 1
id: hibbeler-12-146
title: Rim of a flywheel
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-146
tags: [indeterminate, fixed-fixed, uniform-load, superposition]
statement: >
  A flywheel of radius r has six rigid spokes and spins at a steady rate ω. Its rim has width b, thickness t
  and weight γ per unit volume, and g is the acceleration of gravity. Treat the rim between two spokes, A and
  B, as a straight beam of length πr/3 and constant EI, built in at both ends, with a uniform centrifugal load
  w acting upward on it. Find w, and the largest bending moment in the rim, in terms of b, t, r, γ, ω and g.
assumed: >
  The six spokes are inferred from the length of rim in the working.
symbols:
  b: length
  t: length
  r: length
  gamma: force/length^3
  omega: 1/time
  g: length/time^2
  EI: force*length^2
beam:
  length: pi*r/3
  EI: EI
  points: {A: 0, B: pi*r/3}
  supports:
    - {type: fixed, at: A}
    - {type: fixed, at: B}
  loads:
    # The mass of a unit length of the rim, times its acceleration.
    - {type: distributed, from: A, to: B, up: (gamma/g)*b*t*omega^2*r, label: w}
parts:
  - id: load_w
    ask: (gamma/g)*b*t*omega^2*r
    prompt: Centrifugal load w per unit length of the rim
    reference: b*t*gamma*omega^2*r/g
  - id: max_moment
    ask: max_moment()
    reference: pi^2*b*t*gamma*omega^2*r^3/(108*g)
