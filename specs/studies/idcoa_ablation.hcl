study "idcoa_ablation" {
  summary = "Which of IDCOA's four features matter, on three-stage assembly flow shops of three sizes"

  param "instances" {
    default = 12
    integer = true
    doc     = "of each size"
  }
  param "runs" {
    default = 3
    integer = true
    doc     = "of each variant on each instance"
  }

  # No budget: each run ends as in the paper, after five iterations without improvement.
  algorithms = ["idcoa"]
  ablate     = ["grouping", "radius", "elimination", "local_search"]
  runs       = param.runs

  # Set 4 of the paper's Table 2 is its hardest: no stage is a bottleneck.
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
