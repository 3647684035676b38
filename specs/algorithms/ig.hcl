algorithm "ig" {
  summary  = "Iterated greedy: take jobs out, put them back greedily, descend"
  citation = "Ruiz and Stützle (2007), A simple and effective iterated greedy algorithm for the permutation flowshop scheduling problem"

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
  feature "visit" {
    doc     = "the order in which the descent takes up the jobs; the paper's is random"
    options = ["position", "random"]
  }
  feature "sideways" {
    doc     = "whether the descent also makes moves that gain nothing, which rules out its fastest code"
    options = ["off", "on"]
  }
  feature "ties" {
    doc     = "which of several cheapest positions a job returns to (Fernandez-Viagas and Framinan, 2014)"
    options = ["first", "idle"]
  }
  feature "partial_search" {
    doc     = "a descent on the jobs that stay (Dubois-Lacoste, Pagnozzi and Stützle, 2017)"
    options = ["off", "on"]
  }

  define "descend" {
    search "insertion" {
      when     = feature.local_search == "on"
      visit    = feature.visit
      sideways = feature.sideways == "on"
    }
  }

  representation "permutation" {}
  construct "neh" { ties = feature.ties }
  use "descend" {}

  loop {
    try {
      move "rebuild" {
        remove  = param.removed
        ties    = feature.ties
        descend = feature.partial_search == "on"
      }
      use "descend" {}
      accept "metropolis" { temperature = param.temperature * problem.mean_time / 10 }
    }
  }
}
