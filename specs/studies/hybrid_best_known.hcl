study "hybrid_best_known" {
  summary = "The default against the best known makespans of Carlier and Néron's hybrid flow shops"

  algorithms = ["default"]
  reference  = "best_known"
  group_by   = ["jobs", "stages"]

  budget { seconds = 1 }

  instances "hybrid_flowshop" { names = ["j1*"] }
}
