//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// STOP spreads a stop of the stroke at BX over the bytes of two vectors, as a cell would hold it.
#define STOP(which, X, RANK, COST) \
	MOVL         (which+stop_rank)(BX), AX; \
	CMPL         AX, R12;                   \
	CMOVLGT      R12, AX;                   \
	ADDL         $-128, AX;                 \
	VMOVD        AX, X;                     \
	VPBROADCASTB X, RANK;                   \
	VPBROADCASTB (which+stop_cost)(BX), COST

// DRAW draws on one tile, and fetches that tile of the next stroke's cells. What a site gains
// is the difference of two costs, so it fits in a byte.
#define DRAW(at) \
	PREFETCHT0 at(R8)(AX*1);                  \
	VMOVDQU    (at+cell_ranks)(SI)(AX*1), Y0; \
	VMOVDQU    (at+cell_costs)(SI)(AX*1), Y1; \
	VPCMPGTB   Y0, Y10, Y2;                   \
	VPCMPGTB   Y0, Y12, Y0;                   \
	VPSUBB     Y11, Y1, Y3;                   \
	VPSUBB     Y13, Y1, Y1;                   \
	VPAND      Y3, Y2, Y2;                    \
	VPAND      Y1, Y0, Y0;                    \
	VPSUBB     Y0, Y2, Y2;                    \
	VPMADDUBSW Y2, Y15, Y0;                   \
	VPSRAW     $8, Y2, Y1;                    \
	VPADDW     at(DI)(AX*1), Y0, Y0;          \
	VPADDW     (at+32)(DI)(AX*1), Y1, Y1;     \
	VMOVDQU    Y0, at(DI)(AX*1);              \
	VMOVDQU    Y1, (at+32)(DI)(AX*1)

// FIND points R at the row or the cells whose number is at an offset from BX.
#define FIND(offset, base, R) \
	MOVL  offset(BX), R; \
	IMULQ DX, R;         \
	ADDQ  base, R

// func drawStrokesAVX2(strokes []stroke, rows []Step, cells []cell, tiles int)
TEXT ·drawStrokesAVX2(SB), NOSPLIT, $0-80
	MOVQ     strokes_base+0(FP), BX
	MOVQ     strokes_len+8(FP), CX
	MOVQ     rows_base+24(FP), R9
	MOVQ     cells_base+48(FP), R10
	MOVQ     tiles+72(FP), DX
	IMUL3Q   $cell__size, DX, DX     // a tile of steps has as many bytes
	MOVL     $const_cellDepth, R12
	VPCMPEQW Y15, Y15, Y15
	VPSRLW   $15, Y15, Y15           // 1 in each low byte
	JMP      more

strokes:
	FIND(stroke_row, R9, DI)
	FIND(stroke_customer, R10, SI)
	STOP(stroke_to, X10, Y10, Y11)
	STOP(stroke_from, X12, Y12, Y13)
	ADDQ  $stroke__size, BX
	XORQ  AX, AX
	MOVQ  SI, R8
	TESTQ CX, CX
	JZ    tiles
	FIND(stroke_customer, R10, R8)

tiles:
	DRAW(0)
	DRAW(cell__size)
	ADDQ $(2*cell__size), AX
	CMPQ AX, DX
	JLT  tiles

more:
	DECQ CX
	JGE  strokes
	VZEROUPPER
	RET

// func addStepsAVX2(to, from []Step, times Step)
TEXT ·addStepsAVX2(SB), NOSPLIT, $0-50
	MOVQ         to_base+0(FP), DI
	MOVQ         to_len+8(FP), CX
	MOVQ         from_base+24(FP), SI
	MOVWLZX      times+48(FP), AX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y0

steps:
	VPMULLW -32(SI)(CX*2), Y0, Y1
	VPADDW  -32(DI)(CX*2), Y1, Y1
	VMOVDQU Y1, -32(DI)(CX*2)
	SUBQ    $16, CX
	JGT     steps
	VZEROUPPER
	RET
