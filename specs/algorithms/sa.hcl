algorithm "sa" {
  summary  = "Simulated annealing with geometric cooling (textbook form)"
  citation = "Kirkpatrick, Gelatt and Vecchi (1983), Optimization by simulated annealing"

  param "hot" { # the first temperature, in mean operation times
    default = 0.2
    range   = [0.01, 5]
  }
  param "cold" { # the last temperature, in mean operation times
    default = 0.01
    range   = [0.0001, 0.5]
  }
  param "moves" { default = 2000 * problem.size }
  feature "neighbourhood" { options = ["insert", "swap", "inverse"] }

  representation "permutation" {}
  construct "random" {}

  loop {
    count = param.moves

    try {
      move "insert" { when = feature.neighbourhood == "insert" }
      move "swap" { when = feature.neighbourhood == "swap" }
      move "inverse" { when = feature.neighbourhood == "inverse" }
      accept "metropolis" {
        temperature = problem.mean_time * geometric(param.hot, param.cold, loop.progress)
      }
    }
  }
}
