# gannet run examples/campaigns/three-solvers.yaml --out report
instances: instances/*.vrp
solvers: [ga-nn, ga-nn+, ruin-recreate]
trials: 10
time-limit: n/200 # seconds, for n customers
