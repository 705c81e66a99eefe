Problem:    
Rows:       35
Columns:    18 (4 integer, 4 binary)
Non-zeros:  101
Status:     INTEGER OPTIMAL
Objective:  cost = 29.5 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 r1                          1             1             = 
     2 r2                          1             1             = 
     3 r3                          1             1             = 
     4 r4                          1             1             = 
     5 r5                          0                           0 
     6 r6                          0                           0 
     7 r7                          0                           0 
     8 r8                          0                           0 
     9 r9                          0                           0 
    10 r10                        -1                           0 
    11 r11                        -1                           0 
    12 r12                         0                           0 
    13 r13                         0                           0 
    14 r14                         0                           0 
    15 r15                         0                           0 
    16 r16                        -1                           0 
    17 r17                        -1                           0 
    18 r18                         0                           0 
    19 r19                         0                           0 
    20 r20                        -1                           0 
    21 r21                         0                           0 
    22 r22                         0                           0 
    23 r23                         0                           0 
    24 r24                        -1                           0 
    25 r25                         0                           0 
    26 r26                        -1                           0 
    27 r27                         0                           0 
    28 r28                         0                           0 
    29 r29                         0                           0 
    30 r30                         0                           0 
    31 r31                         0                           1 
    32 r32                         0                           0 
    33 r33                         0                           0 
    34 r34                         0                           0 
    35 r35                         0                           0 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 y1           *              1             0             1 
     2 y2           *              0             0             1 
     3 y3           *              0             0             1 
     4 y4           *              1             0             1 
     5 x2_1                        0             0             1 
     6 x1_1                        1             0             1 
     7 x3_1                        0             0             1 
     8 x4_1                        0             0             1 
     9 x1_2                        1             0             1 
    10 x3_2                        0             0             1 
    11 x4_2                        0             0             1 
    12 x2_2                        0             0             1 
    13 x4_3                        1             0             1 
    14 x2_3                        0             0             1 
    15 x3_3                        0             0             1 
    16 x3_4                        0             0             1 
    17 x4_4                        1             0             1 
    18 u4                          0             0             1 

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 9.65e-16 on row 34
        max.rel.err = 9.65e-16 on row 34
        High quality

End of output
