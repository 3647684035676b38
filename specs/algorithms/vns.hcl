algorithm "vns" {
  summary  = "Basic variable neighbourhood search (a baseline, in textbook form)"
  citation = "Mladenović and Hansen (1997), Variable neighborhood search"

  feature "local_search" { options = ["on", "off"] } # off gives reduced VNS
  param "k_max" {                                    # the number of neighbourhoods
    default = 3
    range   = [1, 12]
    integer = true
  }
  param "iterations" { default = 100 }

  construct "random" {}

  loop {
    count = param.iterations
    vns {
      k_max = param.k_max
      try {
        # Shake. From the fourth neighbourhood on, the three moves come round again, applied more often.
        loop {
          count = ceil(vns.k / 3)
          choose "nth" {
            n = vns.k
            move "insert" {}
            move "swap" {}
            move "inverse" {}
          }
        }
        search "insertion" { when = feature.local_search == "on" }
        accept "better" {}
      }
    }
  }
}
