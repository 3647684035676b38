algorithm "coa" {
  summary  = "Cuckoo optimisation on orders: idcoa with a random start and every feature at its classic option"
  citation = "Rajabioun (2011), Cuckoo optimization algorithm; in the discrete form of Komaki et al. (2017)"

  # Table 1 of Komaki et al.
  param "cuckoos" { # at the start
    default = 5
    range   = [2, 6]
    integer = true
  }
  param "max_cuckoos" { # NC_max
    default = 40
    range   = [20, 60]
    integer = true
  }
  param "alpha" { # scales the egg laying radius
    default = 1.5
    range   = [0.5, 2]
  }
  param "min_eggs" { default = 5 }
  param "max_eggs" { default = 20 }
  param "killed" { default = 0.1 } # p, the share of eggs that the hosts find
  param "clusters" { default = 4 }
  param "iterations" { default = 400 }

  # The steps are those of its Fig. 1, and the readings those of idcoa.
  populate {
    size = param.cuckoos
    construct "random" {}
  }

  loop {
    count = param.iterations
    until = population.convergence > 0.95

    # Steps I and II, with Eq. 11
    each {
      mark { clutch = max(1, round(uniform(param.min_eggs, param.max_eggs))) }
    }
    let { reach = param.alpha * problem.size / sum(population, member.clutch) }
    each {
      spawn {
        count = member.clutch
        into  = eggs
        move "k_insert" { k = randint(1, ceil(var.reach * member.clutch)) }
      }
    }

    # Step III
    distinct { from = eggs }
    drop "worst" {
      from  = eggs
      share = param.killed
      spare = 1
    }

    # Step VI: cluster, find the goal, immigrate
    cluster "kmeans" {
      from     = eggs
      clusters = param.clusters
    }
    groups {
      from  = eggs
      by    = (group.min + group.mean) / 2
      count = 1
      save {
        from = best(group)
        as   = goal
      }
    }
    each {
      from = eggs
      crossover "swap_path" {
        with     = goal
        fraction = uniform(0, 1)
      }
    }

    # Step IV
    merge { from = eggs }
    keep "best" { count = param.max_cuckoos }
  }
}
