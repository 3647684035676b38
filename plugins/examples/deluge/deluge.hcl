algorithm "neh_then_deluge" {
  plugin "deluge" {}

  construct "neh" {}
  use "great_deluge" { margin = 0.01 }
}
