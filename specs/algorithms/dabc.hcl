algorithm "dabc" {
  summary  = "Discrete artificial bee colony (a baseline, in textbook form)"
  citation = "Karaboga (2005), An idea based on honey bee swarm for numerical optimization"

  param "sources" { # food sources; there are as many employed bees and as many onlookers
    default = 20
    range   = [2, 200]
    integer = true
  }
  param "limit" { # the failed trials after which a source is given up
    default = param.sources * problem.size
    integer = true
  }
  param "iterations" { default = 2000 }

  define "forage" {
    mark { trials = member.trials + 1 }
    try {
      choose "weighted" {
        move "insert" {}
        move "swap" {}
        move "inverse" {}
      }
      mark {
        when   = current.cost < original.cost
        trials = 0
      }
      accept "not_worse" {}
    }
  }

  populate {
    size = param.sources
    construct "random" {}
  }

  loop {
    count = param.iterations

    each { # employed bees
      use "forage" {}
    }
    loop { # onlookers
      count = param.sources
      each "roulette" {
        use "forage" {}
      }
    }
    each { # scouts
      steps {
        when = member.trials > param.limit
        construct "random" {}
        mark { trials = 0 }
      }
    }
  }
}
