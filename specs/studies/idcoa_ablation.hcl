study "idcoa_ablation" {
  summary = "Which of IDCOA's four features matter, on three-stage assembly flow shops of three sizes"

  param "instances" { # of each size
    default = 50
    integer = true
  }
  param "runs" { # of each variant on each instance
    default = 3
    integer = true
  }
  param "evaluations" { # in each run
    default = 5000
    integer = true
  }

  # coa is the classic algorithm, which has none of the four.
  algorithms = ["idcoa", "coa"]
  ablate     = ["grouping", "radius", "elimination", "local_search"]
  runs       = param.runs

  # Under the paper's own stopping rules, some variants would simply search for longer.
  budget { evaluations = param.evaluations }

  # Set 4 of the paper's Table 2 is its hardest: all stages have the same range of times.
  instances "assembly3" {
    generate {
      jobs     = [20, 40, 80]
      machines = 6
      set      = 4
      count    = param.instances
    }
  }

  reference = "bound"
  group_by  = ["jobs"]
}
