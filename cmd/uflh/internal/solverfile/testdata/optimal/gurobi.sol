# Solution for model cost
# Objective value = 29.5
y1 1
y2 0
y3 0
y4 1
x2_1 0
x1_1 1
x3_1 0
x4_1 0
x1_2 1
x3_2 0
x4_2 0
x2_2 0
x4_3 1
x2_3 0
x3_3 0
x3_4 0
x4_4 1
u4 0
