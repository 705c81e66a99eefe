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

// SUM adds 16 of each.
#define SUM(at, Y) \
	VMOVDQU at(SI)(AX*2), Y; \
	VPADDSW at(DI)(AX*2), Y, Y

// BELOW sets a bit of R for each of 32 sums that is below the limit.
#define BELOW(low, high, R) \
	VPCMPGTW  low, Y0, low;    \
	VPCMPGTW  high, Y0, high;  \
	VPACKSSWB high, low, low;  \
	VPERMQ    $0xd8, low, low; \
	VPMOVMSKB low, R

// func nextBelowAVX2(a, b []int16, from int, limit int16) int
TEXT ·nextBelowAVX2(SB), NOSPLIT, $0-72
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), DX
	MOVQ         b_base+24(FP), DI
	MOVQ         from+48(FP), CX
	MOVWLZX      limit+56(FP), AX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y0
	MOVQ         CX, AX
	ANDQ         $-64, AX
	JMP          more

block:
	SUM(0, Y1)
	SUM(32, Y2)
	SUM(64, Y3)
	SUM(96, Y4)
	VPMINSW   Y1, Y2, Y5
	VPMINSW   Y3, Y4, Y6
	VPMINSW   Y5, Y6, Y5
	VPCMPGTW  Y5, Y0, Y5
	VPMOVMSKB Y5, BX
	TESTL     BX, BX
	JNZ       some

none:
	ADDQ $64, AX

more:
	CMPQ AX, DX
	JLT  block
	JMP  done

some:
	BELOW(Y1, Y2, BX)
	BELOW(Y3, Y4, R8)
	SHLQ    $32, R8
	ORQ     R8, BX
	CMPQ    CX, AX
	CMOVQLT AX, CX
	SHRQ    CX, BX // by the place of from in its block
	BSFQ    BX, BX
	JZ      none
	LEAQ    (CX)(BX*1), AX

done:
	VZEROUPPER
	MOVQ AX, ret+64(FP)
	RET
