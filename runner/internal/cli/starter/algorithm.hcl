# An algorithm is a list of steps that run in order. Try it:
#   brood solve ta051 --algorithm algorithm.hcl --time 2s
# `brood list` shows the components, and `brood describe NAME` explains one.
algorithm "mine" {
  summary = "Iterated greedy with a choice of perturbation"

  # Change a param with --set removed=6. A range lets `brood tune` search it.
  param "removed" {
    default = 4
    range   = [1, 10]
    integer = true
  }

  # A feature's first option is its default; study.hcl tries the others.
  feature "perturbation" { options = ["rebuild", "random"] }
  feature "local_search" { options = ["on", "off"] }

  representation "permutation" {}
  construct "neh" {}

  # The main loop runs until the budget is spent.
  loop {
    # The steps of a try work on a copy, and its accept rule decides whether to keep it.
    try {
      move "rebuild" {
        when   = feature.perturbation == "rebuild"
        remove = param.removed
      }
      move "k_insert" {
        when = feature.perturbation == "random"
        k    = param.removed
      }
      search "insertion" { when = feature.local_search == "on" }

      # Any number may be a formula of the run's state.
      accept "metropolis" { temperature = problem.mean_time * geometric(0.1, 0.01, loop.progress) }
    }
  }
}
