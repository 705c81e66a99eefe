<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="m.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="29.5"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="0"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="1"
   maxSlack="1"/>
 <linearConstraints>
  <constraint name="r1" index="0" slack="0"/>
  <constraint name="r2" index="1" slack="0"/>
  <constraint name="r3" index="2" slack="0"/>
  <constraint name="r4" index="3" slack="0"/>
  <constraint name="r5" index="4" slack="0"/>
  <constraint name="r6" index="5" slack="0"/>
  <constraint name="r7" index="6" slack="0"/>
  <constraint name="r8" index="7" slack="0"/>
  <constraint name="r9" index="8" slack="0"/>
  <constraint name="r10" index="9" slack="1"/>
  <constraint name="r11" index="10" slack="1"/>
  <constraint name="r12" index="11" slack="0"/>
  <constraint name="r13" index="12" slack="0"/>
  <constraint name="r14" index="13" slack="0"/>
  <constraint name="r15" index="14" slack="0"/>
  <constraint name="r16" index="15" slack="1"/>
  <constraint name="r17" index="16" slack="1"/>
  <constraint name="r18" index="17" slack="0"/>
  <constraint name="r19" index="18" slack="0"/>
  <constraint name="r20" index="19" slack="1"/>
  <constraint name="r21" index="20" slack="0"/>
  <constraint name="r22" index="21" slack="0"/>
  <constraint name="r23" index="22" slack="0"/>
  <constraint name="r24" index="23" slack="1"/>
  <constraint name="r25" index="24" slack="0"/>
  <constraint name="r26" index="25" slack="1"/>
  <constraint name="r27" index="26" slack="0"/>
  <constraint name="r28" index="27" slack="0"/>
  <constraint name="r29" index="28" slack="0"/>
  <constraint name="r30" index="29" slack="0"/>
  <constraint name="r31" index="30" slack="1"/>
  <constraint name="r32" index="31" slack="0"/>
  <constraint name="r33" index="32" slack="0"/>
  <constraint name="r34" index="33" slack="0"/>
  <constraint name="r35" index="34" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="y1" index="0" value="1"/>
  <variable name="y2" index="1" value="0"/>
  <variable name="y3" index="2" value="0"/>
  <variable name="y4" index="3" value="1"/>
  <variable name="x2_1" index="4" value="0"/>
  <variable name="x1_1" index="5" value="1"/>
  <variable name="x3_1" index="6" value="0"/>
  <variable name="x4_1" index="7" value="0"/>
  <variable name="x1_2" index="8" value="1"/>
  <variable name="x3_2" index="9" value="0"/>
  <variable name="x4_2" index="10" value="0"/>
  <variable name="x2_2" index="11" value="0"/>
  <variable name="x4_3" index="12" value="1"/>
  <variable name="x2_3" index="13" value="0"/>
  <variable name="x3_3" index="14" value="0"/>
  <variable name="x3_4" index="15" value="0"/>
  <variable name="x4_4" index="16" value="1"/>
  <variable name="u4" index="17" value="0"/>
 </variables>
</CPLEXSolution>
