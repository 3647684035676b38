algorithm "h0" {
  summary  = "Johnson's rule on the transport and assembly times"
  citation = "Koulamas and Kyparisis (2001), The three-stage assembly flowshop scheduling problem"

  # On other problems, transport is all the stages between the first and the last.
  construct "rule" { rule = "h0" }
}
