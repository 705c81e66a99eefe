//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Lists are short and uneven, so the end of each loop over one is a mispredicted branch. addTermsAVX2
// has one loop where plain code has two, and takes eight entries at a time without a loop for the rest.
// It works out their amounts and the addresses of their cells on the stack, and then adds them one by one.

// PREPARE does that for four entries, whose ranks are in Y0. A rank past the last adds to its own amount.
#define PREPARE(at, ownAmounts) \
	VPCMPGTQ   Y0, Y1, Y10;                \ // which are entries
	VPCMPGTQ   Y0, Y2, Y11;                \ // which are in the head
	VPMASKMOVQ at(SI), Y10, Y12;           \
	VPXOR      Y4, Y12, Y13;               \
	VPSRLQ     $const_costShift, Y13, Y13; \
	VPADDQ     Y5, Y13, Y13;               \
	VBLENDVPD  Y11, Y3, Y13, Y13;          \
	VMOVDQU    Y13, at(DI);                \
	VPAND      Y6, Y12, Y12;               \
	VPSLLQ     $3, Y12, Y12;               \
	VPADDQ     Y7, Y12, Y12;               \
	VBLENDVPD  Y10, Y12, ownAmounts, Y12;  \
	VMOVDQU    Y12, (at+64)(DI);           \
	VPADDQ     Y8, Y0, Y0

#define ADD(at) \
	MOVQ at(DI), AX;      \
	MOVQ (at+64)(DI), BX; \
	ADDQ AX, (BX)

// SPREAD copies a number to all four places of a vector.
#define SPREAD(number, Y) \
	MOVQ         number, AX; \
	VMOVQ        AX, X10;    \
	VPBROADCASTQ X10, Y

// func addTermsAVX2(table []Ticks, entries []entry, head int32, flat, sign, base Ticks)
TEXT ·addTermsAVX2(SB), NOSPLIT, $160-80
	MOVQ    entries_base+24(FP), SI
	MOVQ    entries_len+32(FP), CX
	MOVLQSX head+48(FP), BX
	LEAQ    31(SP), DI
	ANDQ    $-32, DI                // room for eight amounts, then eight addresses
	SPREAD(CX, Y1)
	SPREAD(BX, Y2)
	SPREAD($(const_farBit-1), Y6)   // the bits of a site
	SPREAD($4, Y8)
	VPBROADCASTQ flat+56(FP), Y3
	VPBROADCASTQ table_base+0(FP), Y7

	// AVX2 shifts only unsigned words. With its top bit flipped, an entry shifts to its cost + 2⁴².
	// With all the others flipped instead, it shifts to −cost − 1 + 2⁴². Y5 takes the excess off again.
	MOVQ  sign+64(FP), BX
	MOVQ  base+72(FP), DX
	IMULQ BX, DX
	SARQ  $1, BX // 0 or −1
	MOVQ  $-(1<<(63-const_costShift)), R8
	SUBQ  BX, R8
	SUBQ  DX, R8
	BTCQ  $63, BX
	SPREAD(BX, Y4)
	SPREAD(R8, Y5)

	MOVL      $0x03020100, AX
	VMOVD     AX, X0
	VPMOVZXBQ X0, Y0          // 0, 1, 2, 3
	SPREAD(DI, Y9)
	VPSLLQ    $3, Y0, Y14
	VPADDQ    Y14, Y9, Y9     // the addresses of the first four amounts
	VPSLLQ    $3, Y8, Y14
	VPADDQ    Y14, Y9, Y14    // and of the others

eight:
	PREPARE(0, Y9)
	PREPARE(32, Y14)
	ADD(0); ADD(8); ADD(16); ADD(24); ADD(32); ADD(40); ADD(48); ADD(56)
	ADDQ $64, SI
	SUBQ $8, CX
	JGT  eight
	VZEROUPPER
	RET

// START begins the least two ranks of 16 customers with those in the row at AX.
#define START(at, first, second) \
	VMOVDQU at(SI)(AX*1), first; \
	VMOVDQA first, second

// TAKE lets the ranks in the row at AX displace them.
#define TAKE(at, first, second) \
	VMOVDQU at(SI)(AX*1), Y8; \
	VPMAXUW Y8, first, Y9;    \
	VPMINUW Y8, first, first; \
	VPMINUW Y9, second, second

#define STORE(at, first, second) \
	VMOVDQU first, at(DI); \
	VMOVDQU second, at(DI)(DX*1)

#define BLOCK(STEP) STEP(0, Y0, Y4); STEP(32, Y1, Y5); STEP(64, Y2, Y6); STEP(96, Y3, Y7)

// func leastTwo(least, ranks []uint16, rows []int, lastRow int)
TEXT ·leastTwo(SB), NOSPLIT, $0-80
	MOVQ least_base+0(FP), DI
	MOVQ least_len+8(FP), DX    // two rows of ranks, so also the bytes of one
	MOVQ ranks_base+24(FP), SI
	MOVQ rows_base+48(FP), R9
	LEAQ (DI)(DX*1), R8         // the end of the first half

block:
	MOVQ  lastRow+72(FP), AX
	IMULQ DX, AX
	BLOCK(START)
	MOVQ  rows_len+56(FP), CX
	JMP   more

row:
	MOVQ  (R9)(CX*8), AX
	IMULQ DX, AX
	BLOCK(TAKE)

more:
	DECQ CX
	JGE  row
	BLOCK(STORE)
	ADDQ $128, SI
	ADDQ $128, DI
	CMPQ DI, R8
	JLT  block
	VZEROUPPER
	RET

// func prefetch(entries []entry)
TEXT ·prefetch(SB), NOSPLIT, $0-24
	MOVQ entries_base+0(FP), SI
	MOVQ entries_len+8(FP), CX

lines:
	PREFETCHT0 (SI)
	PREFETCHT0 64(SI)
	PREFETCHT0 128(SI)
	PREFETCHT0 192(SI)
	ADDQ       $256, SI
	SUBQ       $32, CX
	JGT        lines
	RET
