Model status
Optimal

# Primal solution values
Feasible
Objective 29.5
# Columns -6
y1 1 0
y4 1 3
x1_1 1 5
x1_2 1 8
x4_3 1 12
x4_4 1 16
