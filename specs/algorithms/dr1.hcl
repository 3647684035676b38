algorithm "dr1" {
  summary  = "Dispatching rule: by rising time of a product's longest part"
  citation = "Komaki, Teymourian, Kayvanfar and Booyavi (2017), Improved discrete cuckoo optimization algorithm for the three-stage assembly flowshop scheduling problem"

  # Eq. 6. On other problems, by the time of the first stage.
  construct "rule" { rule = "dr1" }
}
