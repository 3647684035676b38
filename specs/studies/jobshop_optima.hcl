study "jobshop_optima" {
  summary = "The time that the default needs for the optimum of each of the 34 job shops in the DCSA paper"

  algorithms = ["default"]
  runs       = 10
  reference  = "best_known"
  group_by   = ["instance"]

  budget {
    seconds = 10
    target  = problem.best_known
  }

  instances "jobshop" { names = ["ft06", "ft10", "ft20", "la0*", "la1*", "la2[0-46]", "la3[0-5]"] }
}
