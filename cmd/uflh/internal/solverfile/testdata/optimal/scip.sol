solution status: optimal solution found
objective value:                                 29.5
y1                                                  1 	(obj:4.5)
y4                                                  1 	(obj:3)
x1_1                                                1 	(obj:1)
x1_2                                                1 	(obj:7)
x4_3                                                1 	(obj:8)
x4_4                                                1 	(obj:6)
