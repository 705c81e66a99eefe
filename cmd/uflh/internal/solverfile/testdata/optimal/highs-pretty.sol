Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1            1               Integer     y1
        1                   0            1           -0               Integer     y2
        2                   0            1           -0               Integer     y3
        3                   0            1            1               Integer     y4
        4                   0            1            0               Continuous  x2_1
        5                   0            1            1               Continuous  x1_1
        6                   0            1            0               Continuous  x3_1
        7                   0            1            0               Continuous  x4_1
        8                   0            1            1               Continuous  x1_2
        9                   0            1            0               Continuous  x3_2
       10                   0            1            0               Continuous  x4_2
       11                   0            1            0               Continuous  x2_2
       12                   0            1            1               Continuous  x4_3
       13                   0            1            0               Continuous  x2_3
       14                   0            1            0               Continuous  x3_3
       15                   0            1            0               Continuous  x3_4
       16                   0            1            1               Continuous  x4_4
       17                   0            1            0               Continuous  u4
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   1            1            1               r1
        1                   1            1            1               r2
        2                   1            1            1               r3
        3                   1            1            1               r4
        4                -inf            0            0               r5
        5                -inf            0            0               r6
        6                -inf            0            0               r7
        7                -inf            0            0               r8
        8                -inf            0            0               r9
        9                -inf            0           -1               r10
       10                -inf            0           -1               r11
       11                -inf            0            0               r12
       12                -inf            0            0               r13
       13                -inf            0            0               r14
       14                -inf            0            0               r15
       15                -inf            0           -1               r16
       16                -inf            0           -1               r17
       17                -inf            0            0               r18
       18                -inf            0            0               r19
       19                -inf            0           -1               r20
       20                -inf            0            0               r21
       21                -inf            0            0               r22
       22                -inf            0            0               r23
       23                -inf            0           -1               r24
       24                -inf            0            0               r25
       25                -inf            0           -1               r26
       26                -inf            0            0               r27
       27                -inf            0            0               r28
       28                -inf            0            0               r29
       29                -inf            0            0               r30
       30                -inf            1            0               r31
       31                -inf            0            0               r32
       32                -inf            0            0               r33
       33                -inf            0            0               r34
       34                -inf            0            0               r35

Model status: Optimal

Objective value: 29.5
