# An assignment. Hand it out with 'grader handout', and mark it with 'grader grade'.
format: 2
title: Homework 1               # also the name of its column in your LMS's gradebook

problems:                       # 'grader list' shows the ids, and 'grader show ID' the parts
  - quiz-02                     # its usual parts, one point each
  - {id: quiz-03, parts: [deflection_B], points: 2}
  - {id: exam-2, parts: [reaction_B, deflection_H], points: 10}   # five points each
  # - overhang                  # a problem of your own, by the id in its file; needs 'bank' below

tolerance: 1%                   # or an amount, such as 0.1 mm
reveal: hints                   # the most that students see: verdict, hints, key or solution

# Delete the # in front of any of these to use it.
# bank: [my-problems]           # your own problems: folders or files, relative to this file
# roster: roster.csv            # a class list, or your LMS's gradebook download as it is
# credit: {sign: 25%, unit: 0}  # what a kind of mistake earns; these two earn 50% by default
# signs: down                   # deflections are positive downward; 'size' ignores signs
# require_units: true           # a right number without its unit is a 'unit' mistake
# decimal_comma: true           # 1,280 means 1.280
# attempts: best                # or first; the latest by default
# due: 2026-09-14 23:59 America/Chicago
# late_penalty: 10% per day
# opens: 2026-09-07 08:00       # this and the next three apply on the site ('grader host')
# closes: 2026-09-17 23:59      # by default at 'due', or never if there is a late penalty
# tries: 3                      # for each part; by default unlimited, but 1 for a choice
# reveal_after: solution        # what students see once it has closed for everybody
# self_check: false             # 'grader serve' shows how answers are read, but does not check them

# Each student's own numbers and order of options. Name a roster too. Once the work is out, change neither
# these lines nor the roster's ids.
# vary: true
# secret: SECRET   # made for this file; keep it from students
