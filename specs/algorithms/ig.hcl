algorithm "ig" {
  summary  = "Iterated greedy: take jobs out, put them back greedily, descend"
  citation = "Ruiz and Stützle (2007), A simple and effective iterated greedy algorithm for the permutation flowshop scheduling problem"

  default_for = ["assembly3"]

  param "removed" {
    doc     = "the jobs taken out in each iteration"
    default = 4
    range   = [1, 20]
    integer = true
  }
  param "temperature" {
    doc     = "in tenths of the mean operation time"
    default = 0.4
    range   = [0, 5]
  }
  feature "local_search" { options = ["on", "off"] }

  representation "permutation" {}
  construct "neh" {}
  search "insertion" { when = feature.local_search == "on" }

  loop {
    try {
      move "rebuild" { remove = param.removed }
      search "insertion" { when = feature.local_search == "on" }
      accept "metropolis" { temperature = param.temperature * problem.mean_time / 10 }
    }
  }
}
