algorithm "cuckoo_ig" {
  summary     = "An example hybrid: idcoa's groups and immigration, with ig as a step"
  description = "Each group's best cuckoo is improved by a short run of iterated greedy, and the others fly part of the way to it."

  feature "immigration" { options = ["on", "off"] }
  param "cuckoos" {
    default = 12
    range   = [2, 100]
    integer = true
  }
  param "clusters" {
    default = 3
    range   = [1, 10]
    integer = true
  }
  param "polish" { # the iterations of ig for each group
    default = 10
    range   = [1, 200]
    integer = true
  }

  populate {
    size = 1
    construct "neh" {}
  }
  populate {
    size = param.cuckoos
    construct "rule" { rank = member.index }
  }

  loop {
    cluster "cca" {
      clusters = param.clusters
      linkage  = "mean"
    }
    groups {
      each "best" {
        from = group
        use "ig" {
          limit { count = param.polish }
        }
        save { as = leader }
      }
      each {
        from  = group
        spare = 1
        crossover "swap_path" {
          when     = feature.immigration == "on"
          with     = leader
          fraction = uniform(0, 1)
        }
        move "rebuild" { remove = 4 }
      }
    }
  }
}
