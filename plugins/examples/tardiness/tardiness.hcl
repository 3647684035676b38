algorithm "edd_then_greedy" {
  plugin "tardiness" {}

  construct "rule" { rule = "edd" }
  loop {
    try {
      move "rebuild" { remove = 3 }
      search "insertion" {}
      accept "not_worse" {}
    }
  }
}
