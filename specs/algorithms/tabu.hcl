algorithm "tabu" {
  summary     = "Tabu search on the critical path, restarted from the best schedule when it stalls"
  description = "For problems with critical paths. On a hybrid flow shop it works on the order of operations."
  citation    = "Zhang, Li, Guan and Rao (2007), A tabu search algorithm with a new neighborhood structure for the job shop scheduling problem"

  param "tenure" {
    doc     = "a move may not be undone for this many iterations, or up to two and a half times as many"
    default = round(clamp(problem.jobs / 4, 4, 10))
    range   = [1, 50]
    integer = true
  }
  param "stall" {
    doc     = "the iterations without a new best after which the search restarts"
    default = 50000
    range   = [100, 1000000]
    integer = true
  }

  define "restart" {
    load { from = best }
    search "tabu" {
      tenure = param.tenure
      spread = 1.5 * param.tenure
      stall  = param.stall
    }
  }

  construct "rule" {}
  loop {
    use "restart" { when = problem.name != "hybrid_flowshop" }
    decoder "operations" {
      when = problem.name == "hybrid_flowshop"
      use "restart" {}
    }
  }
}
