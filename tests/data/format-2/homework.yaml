format: 2
title: Pinned
secret: pinned
vary: true
problems:
  - {id: quiz-01, parts: [choice]}
  - {id: quiz-02, parts: [deflection_A, choice]}
  - hibbeler-12-55
  - bending-01
  - design-01
  - {id: quiz-14, vary: {P: {from: 1 kip, to: 3 kip, step: 0.1 kip}}}
