//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ROW points R at the current block of the site that R holds.
#define ROW(R) \
	IMULQ DX, R; \
	ADDQ  SI, R

// RANK lets the ranks of a site push down the least two so far.
#define RANK(at, first, second) \
	VMOVDQU at(AX), Y8;         \
	VPMAXUW Y8, first, Y9;      \
	VPMINUW Y8, first, first;   \
	VPMINUW Y9, second, second

// KEEP stores the least two ranks, and leaves in second whether a moved site reaches it.
#define KEEP(at, first, second) \
	VMOVDQU  first, (rankBlock_first+at)(DI);   \
	VMOVDQU  second, (rankBlock_second+at)(DI); \
	VMOVDQU  at(AX), Y8;                        \
	VPMINUW  at(BX), Y8, Y8;                    \
	VPMINUW  Y8, second, second;                \
	VPCMPEQW Y8, second, second

// BITS stores one bit for each of 32 customers.
#define BITS(at, low, high) \
	VPACKSSWB high, low, low;  \
	VPERMQ    $0xd8, low, low; \
	VPMOVMSKB low, AX;         \
	MOVL      AX, (rankBlock_changed+at)(DI)

// func findFirstTwoAVX2(found []rankBlock, ranks []uint16, open []int, ends, a, b int)
TEXT ·findFirstTwoAVX2(SB), NOSPLIT, $0-96
	MOVQ   found_base+0(FP), DI
	MOVQ   found_len+8(FP), R8
	MOVQ   ranks_base+24(FP), SI
	MOVQ   open_base+48(FP), R9
	IMUL3Q $(2*const_blockSize), R8, DX // the bytes of a row

blocks:
	MOVQ    ends+72(FP), AX
	ROW(AX)
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	VMOVDQU 64(AX), Y2
	VMOVDQU 96(AX), Y3
	VMOVDQA Y0, Y4
	VMOVDQA Y1, Y5
	VMOVDQA Y2, Y6
	VMOVDQA Y3, Y7
	MOVQ    open_len+56(FP), CX
	JMP     more

sites:
	MOVQ (R9)(CX*8), AX
	ROW(AX)
	RANK(0, Y0, Y4)
	RANK(32, Y1, Y5)
	RANK(64, Y2, Y6)
	RANK(96, Y3, Y7)

more:
	DECQ CX
	JGE  sites

	MOVQ a+80(FP), AX
	MOVQ b+88(FP), BX
	ROW(AX)
	ROW(BX)
	KEEP(0, Y0, Y4)
	KEEP(32, Y1, Y5)
	KEEP(64, Y2, Y6)
	KEEP(96, Y3, Y7)
	BITS(0, Y4, Y5)
	BITS(4, Y6, Y7)
	ADDQ $rankBlock__size, DI
	ADDQ $(2*const_blockSize), SI
	DECQ R8
	JNZ  blocks
	VZEROUPPER
	RET
