version: 1
storeys:
  - name: ground
    plan: v1-building.png
    scale: 0.1
    edits:
      - { exit: [[0.1, 2], [0.1, 3]], name: west }
      - { room: [2, 2], name: lobby, people: 4 }
  - name: first
    plan: v1-building.png
    elevation: 3
    scale: 0.1
    edits:
      - wall: [[4, 0.9], [4.2, 0.9], [4.2, 2], [4, 2]]
      - wall: [[1, 4], [2, 4], [2, 4.6], [1, 4.6]]
      - floor: [[1.5, 4], [2, 4], [2, 4.6], [1.5, 4.6]]
      - { door: [[4.1, 4], [4.1, 5]], name: office door }
      - { room: [2, 2], name: office }
stairs:
  - name: east
    from: ground
    to: first
    flights:
      - { bottom: [[6.5, 3.2], [6.5, 4.4]], top: [[8.5, 3.2], [8.5, 4.4]] }
      - { bottom: [[8.5, 4.6], [8.5, 5.8]], top: [[6.5, 4.6], [6.5, 5.8]] }
    landings:
      - [[8.5, 3.2], [9.8, 3.2], [9.8, 5.8], [8.5, 5.8]]
