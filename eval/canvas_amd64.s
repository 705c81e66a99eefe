//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// BEGIN loads what all strokes need, given the sheet in AX.
#define BEGIN \
	MOVQ sheet_cells(AX), R10;  \
	MOVQ sheet_labels(AX), R11; \
	MOVQ sheet_starts(AX), R13; \
	MOVL $const_cellDepth, R12

// RANK puts the rank of a stop of the stroke at BX in R, as far as the cells go.
#define RANK(which, R) \
	MOVL    which(BX), R; \
	SHRL    $8, R;        \
	CMPL    R, R12;       \
	CMOVLGT R12, R

// FIND points CELLS at the cells of the stroke at BX, and LABELS at their labels.
#define FIND(CELLS, LABELS) \
	MOVL   stroke_customer(BX), LABELS;       \
	MOVL   (R13)(LABELS*4), CELLS;            \
	ADDQ   CELLS, LABELS;                     \
	LEAQ   (R11)(LABELS*label__size), LABELS; \
	IMUL3Q $cell__size, CELLS, CELLS;         \
	ADDQ   R10, CELLS

// START points DI at the row of the stroke at BX, SI at its cells and R14 at their labels. It moves
// BX on unless CX is 0, and points R8 at the cells there, to fetch them meanwhile.
#define START \
	MOVL       stroke_row(BX), DI;   \
	LEAQ       (R9)(DI*2), DI;       \
	FIND(SI, R14);                   \
	LEAQ       stroke__size(BX), R8; \
	TESTQ      CX, CX;               \
	CMOVQNE    R8, BX;               \
	FIND(R8, AX);                    \
	PREFETCHT0 (AX)

// TILE puts the offset of the cell's tile in AX. A tile of steps has as many bytes as a cell.
#define TILE \
	MOVWLZX    label_tile(R14), AX; \
	IMUL3Q     $cell__size, AX, AX; \
	PREFETCHT0 (R8);                \
	PREFETCHT0 64(R8)

// NEXT goes on to the next cell.
#define NEXT \
	ADDQ $cell__size, SI; \
	ADDQ $cell__size, R8; \
	ADDQ $label__size, R14

// SPREAD spreads a stop over the bytes of two vectors, as a cell would hold it.
#define SPREAD(which, R, X, RANKS, COSTS) \
	RANK(which, R);           \
	LEAL         -128(R), SI; \
	VMOVD        SI, X;       \
	VPBROADCASTB X, RANKS;    \
	VPBROADCASTB which(BX), COSTS

// HALF draws half of a cell. What a site gains is the difference of two costs, so it fits in a byte.
#define HALF(at) \
	VMOVDQU    (at+cell_ranks)(SI), Y0;   \
	VMOVDQU    (at+cell_costs)(SI), Y1;   \
	VPCMPGTB   Y0, Y10, Y2;               \
	VPCMPGTB   Y0, Y12, Y0;               \
	VPSUBB     Y11, Y1, Y3;               \
	VPSUBB     Y13, Y1, Y1;               \
	VPAND      Y3, Y2, Y2;                \
	VPAND      Y1, Y0, Y0;                \
	VPSUBB     Y0, Y2, Y2;                \
	VPMADDUBSW Y2, Y14, Y0;               \
	VPSRAW     $8, Y2, Y1;                \
	VPADDW     at(DI)(AX*1), Y0, Y0;      \
	VPADDW     (at+64)(DI)(AX*1), Y1, Y1; \
	VMOVDQU    Y0, at(DI)(AX*1);          \
	VMOVDQU    Y1, (at+64)(DI)(AX*1)

// func drawStrokesAVX2(strokes []stroke, rows []Step, s *sheet)
TEXT ·drawStrokesAVX2(SB), NOSPLIT, $0-56
	MOVQ     strokes_base+0(FP), BX
	MOVQ     strokes_len+8(FP), CX
	MOVQ     rows_base+24(FP), R9
	MOVQ     s+48(FP), AX
	BEGIN
	VPCMPEQW Y14, Y14, Y14
	VPSRLW   $15, Y14, Y14 // 1 in each low byte
	JMP      more

strokes:
	SPREAD(stroke_to, DX, X10, Y10, Y11)
	SPREAD(stroke_from, AX, X12, Y12, Y13)
	CMPL    DX, AX
	CMOVLLT AX, DX
	START
	JMP     reaches

cells:
	TILE
	HALF(0)
	HALF(32)
	NEXT

reaches:
	CMPW label_rank(R14), DX
	JLT  cells

more:
	DECQ CX
	JGE  strokes
	VZEROUPPER
	RET

// func drawStrokesAVX512(strokes []stroke, rows []Step, s *sheet)
TEXT ·drawStrokesAVX512(SB), NOSPLIT, $0-56
	MOVQ         strokes_base+0(FP), BX
	MOVQ         strokes_len+8(FP), CX
	MOVQ         rows_base+24(FP), R9
	MOVQ         s+48(FP), AX
	BEGIN
	MOVL         $1, AX
	VPBROADCASTW AX, Z14
	JMP          more

strokes:
	SPREAD(stroke_to, DX, X10, Z10, Z11)
	SPREAD(stroke_from, AX, X12, Z12, Z13)
	CMPL    DX, AX
	CMOVLLT AX, DX
	START
	JMP     reaches

cells:
	TILE
	VMOVDQU64  cell_ranks(SI), Z0
	VMOVDQU64  cell_costs(SI), Z1
	VPCMPGTB   Z0, Z10, K1
	VPCMPGTB   Z0, Z12, K2
	VPSUBB.Z   Z11, Z1, K1, Z2
	VPSUBB     Z13, Z1, Z1
	VPSUBB     Z1, Z2, K2, Z2
	VPMADDUBSW Z2, Z14, Z0
	VPSRAW     $8, Z2, Z1
	VPADDW     (DI)(AX*1), Z0, Z0
	VPADDW     64(DI)(AX*1), Z1, Z1
	VMOVDQU64  Z0, (DI)(AX*1)
	VMOVDQU64  Z1, 64(DI)(AX*1)
	NEXT

reaches:
	CMPW label_rank(R14), DX
	JLT  cells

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
