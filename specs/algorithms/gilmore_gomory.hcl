algorithm "gilmore_gomory" {
  summary     = "The optimum of the no-wait assembly shop, in O(n log n)"
  citation    = "Gilmore and Gomory (1964), Sequencing a one state-variable machine: a solvable case of the traveling salesman problem"
  default_for = ["nowait_assembly"]

  construct "exact" {}
}
