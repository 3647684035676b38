algorithm "cs" {
  summary  = "Cuckoo search on keys: Lévy flights, and abandoned nests"
  citation = "Yang and Deb (2009), Cuckoo search via Lévy flights; with the equations and parameters of Marichelvam, Prabaharan and Yang (2014)"

  feature "abandonment" { options = ["walk", "random"] } # the biased random walk of Eq. 1, or new random nests in place of the worst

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

  representation "keys" { rule = "spv" }

  populate {
    size = param.nests
    construct "random" {}
  }

  loop {
    count = param.iterations

    # Eq. 2: a random cuckoo flies, and its egg takes the nest if it is better.
    each {
      try {
        load { from = random(population) }
        move "levy_flight" {
          alpha = param.alpha * (key.upper - key.lower)
          beta  = param.lambda
        }
        accept "better" {}
      }
    }

    each { # Eq. 1
      when = feature.abandonment == "walk"
      try {
        crossover "biased_walk" {
          with = random(population, 2)
          rate = param.abandoned
          step = uniform(0, 1)
        }
        accept "better" {}
      }
    }
    each "worst" {
      when  = feature.abandonment == "random"
      share = param.abandoned
      spare = 1
      construct "random" {}
    }
  }
}
