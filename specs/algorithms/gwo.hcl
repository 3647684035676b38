algorithm "gwo" {
  summary  = "Grey wolf optimiser on keys (a baseline, in textbook form)"
  citation = "Mirjalili, Mirjalili and Lewis (2014), Grey wolf optimizer"

  param "wolves" {
    default = 30
    range   = [3, 200]
    integer = true
  }
  param "iterations" { default = 1000 }

  representation "keys" {
    rule  = "spv"
    lower = -1
    upper = 1
  }

  populate {
    size = param.wolves
    construct "random" {}
  }

  loop {
    count = param.iterations

    # The leaders are the three best positions found so far.
    each "best" {
      count = 3
      spawn { into = leaders }
    }
    keep "best" {
      from  = leaders
      count = 3
    }
    save {
      from = best(leaders)
      as   = alpha
    }
    select "best" {
      from  = leaders
      spare = 1
      as    = beta
    }
    save {
      from = worst(leaders)
      as   = delta
    }

    # X = mean of (L - A |C L - X|) over the leaders L, with A in [-a, a] and C in [0, 2]
    let { a = linear(2, 0, loop.progress) }
    each {
      keys {
        value = (
          alpha.key - uniform(-var.a, var.a) * abs(uniform(0, 2) * alpha.key - current.key)
          + beta.key - uniform(-var.a, var.a) * abs(uniform(0, 2) * beta.key - current.key)
          + delta.key - uniform(-var.a, var.a) * abs(uniform(0, 2) * delta.key - current.key)
        ) / 3
      }
    }
  }
}
