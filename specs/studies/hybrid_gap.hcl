study "hybrid_gap" {
  summary = "The default's gap to the lower bound on one hybrid flow shop of each size in the 2020 set"

  param "seconds" { default = 2 }

  algorithms = ["default"]
  reference  = "bound"
  group_by   = ["jobs"]

  budget { seconds = param.seconds }

  instances "hybrid_flowshop" { names = ["instancia_*_1"] }
}
