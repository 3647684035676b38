algorithm "h3r" {
  summary  = "Johnson's rule on a three-machine flow shop that stands for the assembly shop"
  citation = "Koulamas and Kyparisis (2001), The three-stage assembly flowshop scheduling problem"

  # The three machines are taken as two: first + second, and second + third.
  construct "rule" { rule = "h3r" }
}
