algorithm "aco" {
  summary  = "MAX-MIN ant system with trails on positions (a baseline, in textbook form)"
  citation = "Stützle and Hoos (2000), MAX-MIN Ant System"

  feature "local_search" { options = ["off", "on"] } # insertion search on the best ant of each iteration
  param "ants" {
    default = 20
    range   = [1, 200]
    integer = true
  }
  param "evaporation" {
    default = 0.1
    range   = [0, 1]
  }
  param "iterations" { default = 1000 }

  model "pheromone" { evaporation = param.evaporation }

  loop {
    count = param.iterations
    populate {
      size = param.ants
      sample "pheromone" {}
    }
    each "best" {
      when = feature.local_search == "on"
      search "insertion" {}
    }
    # The iteration's best ant and the best so far lay the trail.
    update "pheromone" { with = [best(population), best] }
    clear {}
  }
}
