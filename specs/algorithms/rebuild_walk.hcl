algorithm "rebuild_walk" {
  summary     = "Iterated greedy without a descent, for shops in which most orders nearby cost the same"
  default_for = ["assembly3"]

  param "removed" {
    doc     = "the jobs taken out in each iteration"
    default = 6
    range   = [1, 20]
    integer = true
  }
  param "temperature" {
    doc     = "in mean operation times"
    default = 0.1
    range   = [0, 1]
  }

  construct "neh" {}

  loop {
    try {
      move "rebuild" { remove = param.removed }
      accept "metropolis" { temperature = param.temperature * problem.mean_time }
    }
  }
}
