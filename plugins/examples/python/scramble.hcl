algorithm "scramble_and_descend" {
  plugin "scramble" {}

  construct "neh" {}
  loop {
    try {
      move "scramble" { length = 5 }
      search "insertion" {}
      accept "not_worse" {}
    }
  }
}
