study "ics_comparison" {
  summary = "Marichelvam et al. (2014): ICS against CS, NEH and four metaheuristics on hybrid flow shops"

  param "full" { default = false } # run at the paper's size
  param "runs" {
    default = param.full ? 20 : 3
    integer = true
  }
  param "evaluations" { default = 0 } # for every run, to compare at equal effort; 0 leaves each algorithm the paper's limits

  algorithms = ["ics", "cs", "neh", "fifo", "ga", "sa", "aco", "pso"]
  runs       = param.runs
  reference  = "best_found"
  group_by   = ["jobs", "stages"]

  budget {
    when        = param.evaluations > 0
    evaluations = param.evaluations
  }

  # brood's own choice has no limits of its own.
  variant "default" {
    budget { evaluations = param.evaluations > 0 ? param.evaluations : 1e6 }
  }

  # The paper has 15 problems with these times and machines. Its tables were not
  # available, so the sizes are chosen here and there are no figures to carry.
  instances "hybrid_flowshop" {
    generate {
      jobs         = [10, 20, 30, 50, 100]
      stages       = [2, 5, 10]
      min_machines = 2
      max_machines = 5
      min_time     = 1
      max_time     = 50
    }
  }
}
