algorithm "neh" {
  summary  = "The NEH insertion heuristic, once"
  citation = "Nawaz, Enscore and Ham (1983), A heuristic algorithm for the m-machine, n-job flow-shop sequencing problem"

  construct "neh" {}
}
