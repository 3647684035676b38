algorithm "csa" {
  summary  = "Cuckoo search with simulated annealing, on keys: the algorithm that dcsa builds on"
  citation = "Algorithm 4 of Alkhateeb, Abed-alguni and Al-rousan (2021), Discrete hybrid cuckoo search and simulated annealing algorithm for solving the job shop scheduling problem"

  # Table 4
  param "nests" { # N
    default = 50
    integer = true
  }
  param "temperature" { default = 1500 } # at the start
  param "cooling" {                      # the share of the temperature lost in each iteration
    default = 0.1
    range   = [0, 1]
  }
  param "abandoned" { # P_a
    default = 0.25
    range   = [0, 1]
  }
  param "step" { default = 1 } # L, the step size of the Lévy flight
  param "iterations" { default = 1500 }

  representation "keys" {
    rule  = "spv"
    lower = -10
    upper = 10
  }

  populate { # line 3
    size = param.nests
    construct "random" {}
  }

  loop { # line 4
    count = param.iterations

    # t is the iteration, stretched over the budget if there is one.
    let { t = loop.progress > 0 ? loop.progress * param.iterations : loop.index }
    let { temperature = param.temperature * pow(1 - param.cooling, var.t) }

    loop { # lines 5 to 17
      count = max(1, param.iterations - var.t)
      each "random" {
        try {
          move "levy_flight" { alpha = param.step }
          accept "metropolis" { temperature = var.temperature }
        }
      }
    }

    each "worst" { # line 18
      share = param.abandoned
      construct "random" {}
    }
  }
}
