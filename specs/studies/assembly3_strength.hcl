study "assembly3_strength" {
  summary = "How far the default is above the paper's bound on the design of IDCOA, at 50 ms an instance"

  param "instances" {
    default = 100
    integer = true
    doc     = "of each of the 64 classes"
  }

  algorithms = ["default"]
  budget { seconds = 0.05 }

  instances "assembly3" {
    generate {
      jobs     = [20, 40, 60, 80]
      machines = [2, 4, 6, 8]
      set      = [1, 2, 3, 4]
      count    = param.instances
    }
  }

  reference = "bound"
  group_by  = ["set", "jobs"]
}
