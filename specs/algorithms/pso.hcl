algorithm "pso" {
  summary  = "Particle swarm optimisation on keys (a baseline, in textbook form)"
  citation = "Kennedy and Eberhart (1995), Particle swarm optimization; with the inertia weight of Shi and Eberhart (1998)"

  param "particles" {
    default = 40
    range   = [2, 200]
    integer = true
  }
  param "inertia_start" {
    default = 0.9
    range   = [0, 1.2]
  }
  param "inertia_end" {
    default = 0.4
    range   = [0, 1.2]
  }
  param "cognitive" { # c1, the pull of a particle's own best
    default = 2
    range   = [0, 4]
  }
  param "social" { # c2, the pull of the swarm's best
    default = 2
    range   = [0, 4]
  }
  param "max_speed" { # v_max; keys run from 0 to 1
    default = 0.2
    range   = [0, 1]
  }
  param "iterations" { default = 1000 }

  representation "keys" { rule = "spv" }

  populate {
    size = param.particles
    construct "random" {}
    save { as = member.record }
  }

  loop {
    count = param.iterations
    let { inertia = linear(param.inertia_start, param.inertia_end, loop.progress) }

    each {
      try {
        # A particle's velocity is its last step, from member.previous to here.
        keys {
          value = current.key + clamp(
            var.inertia * (current.key - member.previous.key)
            + uniform(0, param.cognitive) * (member.record.key - current.key)
            + uniform(0, param.social) * (best.key - current.key),
          -param.max_speed, param.max_speed)
        }
        save {
          from = original
          as   = member.previous
        }
        accept "always" {}
      }
      save {
        when = current.cost < member.record.cost
        as   = member.record
      }
    }
  }
}
