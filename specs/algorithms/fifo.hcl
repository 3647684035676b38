algorithm "fifo" {
  summary = "First in, first out: the jobs in the order of the instance"

  construct "rule" { rule = "fifo" }
}
