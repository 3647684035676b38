algorithm "adaptive_late" {
  summary     = "An example hybrid: the papers' moves under an adaptive choice, with late acceptance"
  description = "The choice learns, as in ALNS, which of the moves pay on the instance at hand."

  feature "learning" { options = ["on", "off"] }
  param "memory" { # how far back the acceptance rule looks
    default = 200
    range   = [1, 10000]
    integer = true
  }

  construct "rule" {}

  loop {
    try {
      choose "adaptive" {
        reaction = feature.learning == "on" ? 0.1 : 0
        move "insert" {}
        move "swap" {}
        move "inverse" {}
        move "k_insert" { k = randint(2, 4) } # from idcoa
        move "double_swap" {}                 # from pvns
        move "rotate" {}                      # from ga
      }
      accept "late" { length = param.memory }
    }
  }
}
