algorithm "block_cs" {
  summary  = "Cuckoo search on the blocks of a bill of materials"
  citation = "Komaki, Sheikh, Teymourian and Malakooti, Cuckoo search algorithm for hybrid flow shop scheduling problem with multi-layer assembly operations"

  # §5.1
  param "nests_per_product" { default = 1 } # N_max = H; there are always at least two nests
  param "abandoned" {                       # P_a
    default = 0.2
    range   = [0, 1]
  }
  param "perturbed" { # eta, the share of first nests that are one flight from NEH
    default = 0.5
    range   = [0, 1]
  }
  param "iterations" { default = 400 }

  representation "blocks" { random = "by_level" }

  # §4.2. A movement reinserts "some" blocks or parts, sometimes many: their number is read as a Lévy step.
  define "flight" {
    let { step = min(ceil(abs(levy(1.5))), problem.size) }
    choose "weighted" {
      loop {
        count = var.step
        move "outer_block" {}
      }
      loop {
        count = var.step
        move "inner_block" {}
      }
    }
  }

  # §4.1: NEH, modified SPT, neighbours of NEH, and the rest at random
  let { nests = max(2, round(param.nests_per_product * problem.products)) }
  populate {
    size = 1
    construct "block_neh" {}
  }
  select "best" { as = neh }
  populate {
    size = 2
    construct "rule" { rule = "modified_spt" }
  }
  populate {
    size = min(var.nests, 2 + param.perturbed * var.nests)
    load { from = neh }
    use "flight" {}
  }
  populate {
    size = var.nests
    construct "random" {}
  }

  loop { # Fig. 4
    count = param.iterations

    # A random cuckoo flies, and its egg takes the nest if it is better.
    each {
      try {
        load { from = random(population) }
        use "flight" {}
        accept "better" {}
      }
    }

    # §4.3 and §4.4: the worst nests go, and flights from the others fill their places.
    drop "worst" {
      share = param.abandoned
      spare = 1
    }
    populate {
      size = var.nests
      load { from = random(population) }
      use "flight" {}
    }
  }
}
