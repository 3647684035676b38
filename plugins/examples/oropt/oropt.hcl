algorithm "or_opt_annealing" {
  plugin "oropt" { version = "1.0.0" }

  construct "neh" {}
  loop {
    try {
      move "or_opt" { length = randint(1, 3) }
      accept "metropolis" { temperature = 0.05 * problem.mean_time }
    }
  }
}
