algorithm "dcs" {
  summary  = "Discrete cuckoo search with smart cuckoos (a baseline, in textbook form)"
  citation = "Ouaarab, Ahiod and Yang (2015), Discrete cuckoo search applied to job shop scheduling problem"

  param "nests" {
    default = 30
    range   = [2, 200]
    integer = true
  }
  param "smart" { # p_c, the share of cuckoos that search round their own nest
    default = 0.6
    range   = [0, 1]
  }
  param "abandoned" { # p_a
    default = 0.2
    range   = [0, 1]
  }
  param "iterations" { default = 2000 }

  define "flight" { # the longer the Lévy step, the larger the move
    choose "levy" {
      move "insert" {}
      move "swap" {}
      move "inverse" {}
    }
  }

  populate {
    size = param.nests
    construct "random" {}
  }

  loop {
    count = param.iterations

    each "random" { # the smart cuckoos
      share = param.smart
      try {
        use "flight" {}
        accept "not_worse" {}
      }
    }

    each "random" { # a cuckoo flies from the best nest to a random one
      try {
        load { from = best }
        use "flight" {}
        accept "better" {}
      }
    }

    each "worst" {
      share = param.abandoned
      spare = 1
      construct "random" {}
    }
  }
}
