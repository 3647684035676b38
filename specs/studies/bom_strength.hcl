study "bom_strength" {
  summary = "The default against the block cuckoo search at equal time, on its paper's 405 classes"

  param "seconds" {
    default = 0.005
    doc     = "for each product"
  }

  algorithms = ["parts_annealing", "block_cs"]
  budget { seconds = param.seconds * problem.products }

  instances "bom_flowshop" {
    generate {
      products          = [10, 30, 50]
      stages            = [2, 3, 4]
      machines          = 2
      assembly_machines = 2
      structure         = [1, 2, 3, 4, 5]
      set               = [1, 2, 3]
    }
  }
  instances "bom_flowshop" {
    generate {
      products          = [10, 30, 50]
      stages            = [2, 3, 4]
      machines          = 3
      assembly_machines = 3
      structure         = [1, 2, 3, 4, 5]
      set               = [1, 2, 3]
    }
  }
  instances "bom_flowshop" {
    generate {
      products          = [10, 30, 50]
      stages            = [2, 3, 4]
      machines          = 4
      assembly_machines = 4
      structure         = [1, 2, 3, 4, 5]
      set               = [1, 2, 3]
    }
  }

  reference = "bound"
  group_by  = ["products", "stages", "machines"]
}
