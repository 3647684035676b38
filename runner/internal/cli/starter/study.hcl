# A study says which variants to run, on what, how often and for how long. Run it:
#   brood run study.hcl --out results
# and open results/report.html. After an edit, the same command runs only what changed.
study "first" {
  algorithms = ["algorithm.hcl", "neh"]         # files or shipped names
  ablate     = ["perturbation", "local_search"] # a variant for each other option
  runs       = 3
  seed       = 1

  # Under evaluations every result repeats exactly. The other choice is seconds.
  budget { evaluations = 20000 * problem.jobs }

  instances "flowshop" {
    names = ["ta01[1-6]", "ta04[1-6]"] # or files = ["data/*.csv"]
  }
}
