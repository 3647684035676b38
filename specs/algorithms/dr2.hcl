algorithm "dr2" {
  summary  = "Dispatching rule: by rising transport time"
  citation = "Komaki, Teymourian, Kayvanfar and Booyavi (2017), Improved discrete cuckoo optimization algorithm for the three-stage assembly flowshop scheduling problem"

  # Eq. 7. On other problems, by the time of all stages between the first and the last.
  construct "rule" { rule = "dr2" }
}
