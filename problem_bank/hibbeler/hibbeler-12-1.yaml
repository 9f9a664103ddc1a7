format: 1
id: hibbeler-12-1
title: Strap bent into a circular arc
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-1
tags: [curvature, stress]
statement: >
  A steel strap with E = {E} is t = {t} thick and b = {b} wide. It is bent the easy way, about the axis along
  its width, until it forms a circular arc of radius ρ = {rho}. Find the largest bending stress in it.
given: {t: 10 mm, b: 20 mm, rho: 10 m, E: 200 GPa}
parts:
  - id: max_stress
    ask: E*(t/2)/rho
    prompt: Maximum bending stress
    hints: ["Bending strain grows with the distance c from the neutral axis, as c/ρ. So σ = Ec/ρ, with c = t/2."]
    unit: MPa
    reference: 100 MPa
