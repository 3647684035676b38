algorithm "dea" {
  summary  = "Differential evolution on keys, pulled towards the best"
  citation = "Mozdgir, Fatemi Ghomi, Jolai and Navaei (2013), Three meta-heuristics to solve the no-wait two-stage assembly flow-shop scheduling problem"

  # The paper names no decoding for DEA. LOV is the one that it uses for PVNS.
  feature "decoding" { options = ["lov", "spv"] }

  # Table 2
  param "crossover" { # CR
    default = 0.75
    range   = [0.5, 0.9]
  }
  param "scale" { # Fs
    default = 1.5
    range   = [0.5, 1.5]
  }
  param "pull" { # r, the weight of the best; fixed as in Table 2, not drawn as under Eq. 9
    default = 0.4
    range   = [0, 0.8]
  }
  param "size" { # NP = n, and enough for three other vectors
    default = max(problem.jobs, 4)
    integer = true
  }
  param "iterations" { default = 3 * problem.jobs }

  representation "keys" {
    rule    = feature.decoding
    outside = "reflect"
  }

  populate { # Step 1
    size = param.size
    construct "random" {}
  }

  loop { # Steps 2 and 6
    count = param.iterations

    each {
      spawn {
        into = trials
        save { as = member.target }
        crossover "de_mutation" { # Step 3, Eq. 9
          with  = [others(population, 3), best]
          scale = param.scale
          pull  = param.pull
        }
        crossover "binomial" { # Step 4, Eq. 10
          with = member.target
          rate = param.crossover
        }
      }
    }

    # Step 5, Eq. 11, once all the trial vectors are made
    each {
      from = trials
      load {
        when = member.cost >= member.target.cost
        from = member.target
      }
    }
    clear {}
    merge { from = trials }
  }
}
