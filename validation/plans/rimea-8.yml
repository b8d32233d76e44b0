# Three like storeys of 16 rooms on a corridor, with a dog-leg stair 1.3 m wide at its east end.
storeys:
  - &ground { name: ground, plan: rimea-8.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
  - { <<: *ground, name: first, elevation: 3.5 }
  - { <<: *ground, name: second, elevation: 7 }
stairs:
  - &lower
    name: lower
    from: ground
    to: first
    flights:
      - { bottom: [[26, 4.6], [26, 5.9]], top: [[29, 4.6], [29, 5.9]] }
      - { bottom: [[29, 6.1], [29, 7.4]], top: [[26, 6.1], [26, 7.4]] }
    landings:
      - [[29, 4.6], [30.3, 4.6], [30.3, 7.4], [29, 7.4]]
  - { <<: *lower, name: upper, from: first, to: second }
