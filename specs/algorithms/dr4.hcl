algorithm "dr4" {
  summary  = "Dispatching rule: by rising sum of longest part, transport and assembly"
  citation = "Komaki, Teymourian, Kayvanfar and Booyavi (2017), Improved discrete cuckoo optimization algorithm for the three-stage assembly flowshop scheduling problem"

  # Eq. 9. On other problems, by the time of all stages.
  construct "rule" { rule = "dr4" }
}
