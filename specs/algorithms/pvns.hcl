algorithm "pvns" {
  summary  = "Population-based variable neighbourhood search, from the epitome of a random subset"
  citation = "Mozdgir, Fatemi Ghomi, Jolai and Navaei (2013), Three meta-heuristics to solve the no-wait two-stage assembly flow-shop scheduling problem"

  # Table 3
  param "size" { # N_p
    default = 25
    range   = [15, 25]
    integer = true
  }
  param "k_max" { # the three neighbourhoods repeat up to this number
    default = 8
    range   = [5, 12]
    integer = true
  }
  param "iterations" { default = 5 }

  # Not given in the paper
  param "shakes" { # r
    default = 5
    integer = true
  }
  param "patience" { # the failed draws in a row that end a local search
    default = 10 * problem.size
    integer = true
  }

  define "neighbour" { # line 1 and §3.3.2
    choose "nth" {
      n = vns.k
      move "double_swap" {}
      move "swap_ends" {}
      move "double_inverse" {}
    }
  }

  populate { # line 2
    size = param.size
    construct "random" {}
  }

  loop { # line 3
    count = param.iterations

    # Lines 5 to 9, Eq. 12
    crossover "epitome" { with = random(population, randint(1, param.size)) }

    vns { # lines 10, 15 and 18
      k_max = param.k_max
      try {
        best_of = param.shakes
        use "neighbour" {} # line 11
        loop {             # line 12
          stall = param.patience
          try {
            use "neighbour" {}
            accept "better" {}
          }
        }
        accept "better" {} # lines 13 and 14
        accepted {
          replace "worst" {} # line 16
        }
      }
    }
  }
}
