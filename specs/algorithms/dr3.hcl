algorithm "dr3" {
  summary  = "Dispatching rule: by rising assembly time"
  citation = "Komaki, Teymourian, Kayvanfar and Booyavi (2017), Improved discrete cuckoo optimization algorithm for the three-stage assembly flowshop scheduling problem"

  # Eq. 8. On other problems, by the time of the last stage.
  construct "rule" { rule = "dr3" }
}
