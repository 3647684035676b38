algorithm "dga" {
  summary  = "Elitist genetic algorithm with generalised order crossover (a baseline, in textbook form)"
  citation = "Bierwirth (1995), A generalized permutation approach to job shop scheduling with genetic algorithms"

  feature "crossover" { options = ["generalised_order", "order"] }
  param "size" {
    default = 100
    range   = [2, 500]
    integer = true
  }
  param "elite" { # the share that lives on unchanged
    default = 0.02
    range   = [0, 0.5]
  }
  param "crossover_rate" {
    default = 0.9
    range   = [0, 1]
  }
  param "mutation_rate" {
    default = 0.2
    range   = [0, 1]
  }
  param "generations" { default = 500 }

  populate {
    size = param.size
    construct "random" {}
  }

  loop {
    count = param.generations

    select "best" {
      share = param.elite
      as    = next
    }
    populate {
      size = param.size
      into = next
      load { from = tournament(population) }
      steps {
        when = chance(param.crossover_rate)
        crossover "generalised_order" {
          when = feature.crossover == "generalised_order"
          with = tournament(population)
        }
        crossover "order" {
          when = feature.crossover == "order"
          with = tournament(population)
        }
      }
      move "swap" { when = chance(param.mutation_rate) }
    }
    clear {}
    merge { from = next }
  }
}
