algorithm "ics" {
  summary  = "Improved cuckoo search: cs with one nest from NEH"
  citation = "Marichelvam, Prabaharan and Yang (2014), Improved cuckoo search algorithm for hybrid flow shop scheduling problems to minimize makespan"

  feature "seeding" { options = ["neh", "none"] }

  param "nests" { # n
    default = 25
    range   = [15, 40]
    integer = true
  }
  param "abandoned" { # P_a
    default = 0.25
    range   = [0, 1]
  }
  param "alpha" { # the step size, as a share of the range of keys
    default = 0.01
    range   = [0, 1]
  }
  param "lambda" { # the exponent of the Lévy flight
    default = 1.5
    range   = [1, 1.99]
  }
  param "iterations" { default = 1000 } # not given in the paper

  # Stage 1
  construct "neh" { when = feature.seeding == "neh" }

  # Stage 2: that order, turned into keys, is the first nest, and the rest are random.
  use "cs" {
    nests      = param.nests
    abandoned  = param.abandoned
    alpha      = param.alpha
    lambda     = param.lambda
    iterations = param.iterations
  }
}
