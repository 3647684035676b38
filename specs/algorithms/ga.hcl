algorithm "ga" {
  summary  = "Genetic algorithm with one-point crossover, job mutation and sequence mutation"
  citation = "Mozdgir, Fatemi Ghomi, Jolai and Navaei (2013), Three meta-heuristics to solve the no-wait two-stage assembly flow-shop scheduling problem"

  feature "mutated" { options = ["best", "wheel"] } # the best, as §3.1 defines the mutations, or one drawn by the wheel, as in line 6

  # Table 1. What the three rates leave of a generation, i = 0.1, is copied.
  param "size" { # N
    default = 20
    range   = [10, 50]
    integer = true
  }
  param "crossover" { # f
    default = 0.8
    range   = [0, 1]
  }
  param "job_mutation" { # g
    default = 0.05
    range   = [0, 1]
  }
  param "sequence_mutation" { # h
    default = 0.05
    range   = [0, 1]
  }
  param "generations" { default = 1000 }

  define "parent" {
    load {
      when = feature.mutated == "wheel"
      from = roulette(population)
    }
  }

  populate { # line 1
    size = param.size
    construct "random" {}
  }

  loop { # line 3
    count = param.generations

    # Lines 4 to 6. The wheel goes by 1 / makespan.
    spawn {
      count = param.crossover * param.size
      from  = roulette(population)
      into  = next
      crossover "one_point" { with = roulette(population) }
    }
    spawn {
      count = param.job_mutation * param.size
      from  = best(population)
      into  = next
      use "parent" {}
      move "swap" {}
    }
    spawn {
      count = param.sequence_mutation * param.size
      from  = best(population)
      into  = next
      use "parent" {}
      move "rotate" {}
    }

    populate { # line 7
      size = param.size
      into = next
      load { from = roulette(population) }
    }
    clear {}
    merge { from = next }
  }
}
