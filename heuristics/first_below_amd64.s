//go:build !purego

#include "textflag.h"

// func firstBelowAVX2(a, b []int64, limit int64) int
TEXT ·firstBelowAVX2(SB), NOSPLIT, $0-64
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), CX
	MOVQ         b_base+24(FP), DI
	MOVQ         limit+48(FP), R8
	VMOVQ        R8, X0
	VPBROADCASTQ X0, Y0
	XORQ         AX, AX
	LEAQ         -8(CX), DX

eight:
	CMPQ      AX, DX
	JGT       one
	VMOVDQU   (SI)(AX*8), Y1
	VMOVDQU   32(SI)(AX*8), Y2
	VPADDQ    (DI)(AX*8), Y1, Y1
	VPADDQ    32(DI)(AX*8), Y2, Y2
	VPSUBQ    Y0, Y1, Y1             // negative where the sum is below the limit
	VPSUBQ    Y0, Y2, Y2
	VPOR      Y1, Y2, Y3
	VMOVMSKPD Y3, BX
	TESTL     BX, BX
	JNZ       found
	ADDQ      $8, AX
	JMP       eight

found:
	VMOVMSKPD Y1, BX
	VMOVMSKPD Y2, DX
	SHLL      $4, DX
	ORL       DX, BX
	BSFL      BX, BX
	ADDQ      BX, AX
	JMP       done

one:
	CMPQ AX, CX
	JGE  done
	MOVQ (SI)(AX*8), BX
	ADDQ (DI)(AX*8), BX
	CMPQ BX, R8
	JLT  done
	INCQ AX
	JMP  one

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET
