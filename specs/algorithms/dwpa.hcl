algorithm "dwpa" {
  summary  = "Discrete wolf pack algorithm: scout, summon, besiege (a baseline, in textbook form)"
  citation = "Wu and Zhang (2014), Wolf pack algorithm for unconstrained global optimization"

  param "wolves" {
    default = 30
    range   = [2, 200]
    integer = true
  }
  param "scouts" { # the share of the pack that scouts
    default = 0.25
    range   = [0, 1]
  }
  param "directions" { # h, those that a scout tries at each step
    default = 4
    range   = [1, 20]
    integer = true
  }
  param "walks" { # T_max, the most steps of a scout
    default = 10
    range   = [1, 100]
    integer = true
  }
  param "starved" { # the share of the pack that is renewed
    default = 0.2
    range   = [0, 1]
  }
  param "iterations" { default = 300 }

  populate {
    size = param.wolves
    construct "random" {}
  }

  loop {
    count = param.iterations

    # Scouting: the best but the leader step in the best of h directions, until one passes it.
    save {
      from = best(population)
      as   = leader
    }
    each "best" {
      share = param.scouts
      spare = 1
      loop {
        count = param.walks
        until = current.cost < leader.cost
        try {
          best_of = param.directions
          move "insert" {}
          accept "better" {}
        }
      }
    }

    # Summoning: the others run part of the way to the leader.
    save {
      from = best(population)
      as   = leader
    }
    each {
      spare = 1
      crossover "swap_path" {
        with     = leader
        fraction = uniform(0, 1)
      }
    }

    each { # Besieging: a small step each
      try {
        move "swap" {}
        accept "not_worse" {}
      }
    }

    each "worst" { # The stronger survive.
      share = param.starved
      spare = 1
      construct "random" {}
    }
  }
}
