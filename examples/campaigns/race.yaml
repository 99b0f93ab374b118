# Sixteen configurations, of which the clearly worse are dropped as results arrive.
instances: instances/*.vrp
solvers:
  - algorithm: ruin-recreate
    set:
      removals: [2, 4, 8, 16]
      hot: [0.1, 0.5, 2, 20]
trials: 10
iterations: 100n
race: true
