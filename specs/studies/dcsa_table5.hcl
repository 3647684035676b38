study "dcsa_table5" {
  summary = "Alkhateeb et al. (2021), Tables 5 and 6: DCSA against six metaheuristics on 34 job shops"

  param "full" { default = false } # run at the paper's size
  param "runs" {
    default = param.full ? 10 : 1
    integer = true
  }
  param "evaluations" { default = 0 } # for every run, to compare at equal effort; 0 leaves each algorithm the paper's limits
  param "rivals" { default = ["dabc", "pso_vns", "dcs", "gwo", "dwpa", "dga"] }

  algorithms = ["dcsa", param.rivals]
  runs       = param.runs
  reference  = "best_known"
  group_by   = ["instance"]

  # No run can do better than these optima, so one that gets there may stop.
  budget {
    when   = param.evaluations == 0
    target = problem.best_known
  }
  budget {
    when        = param.evaluations > 0
    evaluations = param.evaluations
    target      = problem.best_known
  }

  # brood's own choice has no limits of its own.
  variant "default" {
    budget {
      evaluations = param.evaluations > 0 ? param.evaluations : 2e7
      target      = problem.best_known
    }
  }

  # `brood data fetch` downloads these, or BROOD_DATA says where they are.
  instances "jobshop" {
    names = ["ft06", "ft10", "ft20", "la0*", "la1*", "la2[0-46]", "la3[0-5]"]
  }

  published "Alkhateeb et al. 2021, Tables 5 and 6" {
    measure  = "best"
    by       = ["instance"]
    variants = ["dcsa", "dabc", "pso_vns", "dcs", "gwo", "dwpa", "dga"]
    rows = [
      ["ft06", 55, 55, 55, 55, 55, "-", 55],
      ["ft10", 930, 1005, 1054, 943, 940, "-", 1009],
      ["ft20", 1174, 1300, 1253, 1178, 1178, "-", 1263],
      ["la01", 666, 666, 666, 666, 666, 666, 666],
      ["la02", 655, 669, 685, 655, 655, 655, 663],
      ["la03", 597, 615, 615, 604, 597, 614, 603],
      ["la04", 590, 594, 612, 590, 590, 598, 604],
      ["la05", 593, 593, 593, 593, 593, 593, 593],
      ["la06", 926, 926, 926, 926, 926, 926, 926],
      ["la07", 890, 890, 920, 890, 890, 890, 890],
      ["la08", 863, 863, 863, 863, 863, 863, 863],
      ["la09", 951, 951, 951, 951, 951, 951, 951],
      ["la10", 958, 958, 958, 958, 958, 958, 958],
      ["la11", 1222, 1222, 1222, 1222, 1222, 1222, 1222],
      ["la12", 1039, 1039, 1039, 1039, 1039, 1039, 1039],
      ["la13", 1150, 1150, 1150, 1150, 1150, 1150, 1150],
      ["la14", 1292, 1292, 1292, 1292, 1292, 1292, 1292],
      ["la15", 1207, 1239, 1281, 1207, 1207, 1273, 1216],
      ["la16", 945, 978, 990, 946, 956, 993, 973],
      ["la17", 784, 806, 817, 792, 790, 793, 797],
      ["la18", 848, 882, 889, 861, 859, 861, 869],
      ["la19", 842, 884, 917, 863, 845, 888, 883],
      ["la20", 907, 933, 939, 907, 937, 934, 918],
      ["la21", 1061, 1150, 1240, 1085, 1090, 1105, 1159],
      ["la22", 935, 1032, 1092, 937, 970, 989, 1029],
      ["la23", 1032, 1083, 1157, 1032, 1032, 1051, 1091],
      ["la24", 946, 1047, 1108, 981, 982, 988, 1032],
      ["la26", 1218, 1363, 1466, 1218, 1239, 1303, 1354],
      ["la30", 1355, 1502, 1615, 1355, 1355, 1389, 1481],
      ["la31", 1784, 1814, 2048, 1784, 1784, 1784, 1842],
      ["la32", 1850, 1934, 2170, 1850, 1850, 1850, 1951],
      ["la33", 1719, 1774, 1927, 1719, 1719, 1719, 1789],
      ["la34", 1721, 1826, 2003, 1721, 1721, 1788, 1850],
      ["la35", 1888, 1980, 2104, 1888, 1888, 1947, 1962],
    ]
  }
}
