format: 1
id: hibbeler-12-2
title: Vaulting pole at its tightest bend
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-2
tags: [curvature, stress]
statement: >
  A fibreglass vaulting pole has a diameter d = {d} and a modulus E = {E}. During a vault its smallest radius
  of curvature is ρ = {rho}. Find the largest bending stress in it.
given: {d: 40 mm, rho: 4.5 m, E: 131 GPa}
parts:
  - id: max_stress
    ask: E*(d/2)/rho
    prompt: Maximum bending stress
    hints: ["Bending strain grows with the distance c from the neutral axis, as c/ρ. So σ = Ec/ρ, with c = d/2."]
    unit: MPa
    reference: 582 MPa
