study "flowshop_descent" {
  summary = "What the order of visit and sideways moves do to iterated greedy, at equal evaluations"

  param "passes" {
    doc     = "the budget, in passes over every position of every job"
    default = 1000
  }
  param "instances" {
    doc     = "of each size"
    default = 30
    integer = true
  }

  algorithms = ["ig"]
  ablate     = ["visit", "sideways"]
  design     = "factorial"
  reference  = "best_found"
  group_by   = ["jobs"]

  budget { evaluations = param.passes * problem.jobs * problem.jobs }

  instances "flowshop" {
    generate {
      jobs     = [50, 100, 200]
      machines = 20
      count    = param.instances
    }
  }
}
