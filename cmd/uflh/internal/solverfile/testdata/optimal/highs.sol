Model status
Optimal

# Primal solution values
Feasible
Objective 29.5
# Columns 18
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
# Rows 35
r1 1
r2 1
r3 1
r4 1
r5 0
r6 0
r7 0
r8 0
r9 0
r10 -1
r11 -1
r12 0
r13 0
r14 0
r15 0
r16 -1
r17 -1
r18 0
r19 0
r20 -1
r21 0
r22 0
r23 0
r24 -1
r25 0
r26 -1
r27 0
r28 0
r29 0
r30 0
r31 0
r32 0
r33 0
r34 0
r35 0

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
