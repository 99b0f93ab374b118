# gannet run examples/campaigns/instances --solvers examples/campaigns/solvers.yaml --algorithm nearest
nearest:
  module: ./nearest.mjs
  version: 1
  parameters:
    noise: 0.1
