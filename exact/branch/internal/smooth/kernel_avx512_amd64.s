//go:build !purego

// The AVX-512 twin of kernel_portable.go. It takes a band eight ranks at a time, and
// transposes them on their way from and to the arrays by row.

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

#define SPLAT(bits, Z) MOVL $bits, AX; VPBROADCASTD AX, Z
#define LANES(bits, K) MOVL $bits, AX; KMOVW AX, K

DATA everyLane<>+0(SB)/8, $0x0706050403020100
DATA everyLane<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL everyLane<>(SB), RODATA|NOPTR, $16

// Sets K1 to the lanes of the chunk at CX that lie before DX.
#define WITHIN \
	VPBROADCASTD CX, Y1;      \
	VPADDD       Y15, Y1, Y1; \
	VPCMPGTD     Y1, Y14, K1

// func loadAVX512(s *panel, from, to int, l *list) float64
TEXT ·loadAVX512(SB), NOSPLIT, $0-40
	MOVQ         l+24(FP), BX
	MOVQ         list_sites(BX), SI
	MOVQ         (list_sites+8)(BX), DX
	MOVQ         list_costs(BX), R8
	MOVQ         list_lambda(BX), R9
	VPMOVZXBD    everyLane<>(SB), Y15
	VPBROADCASTD DX, Y14
	VBROADCASTSD list_fallback(BX), Z0
	VBROADCASTSS list_lightness(BX), Y11
	MOVQ         from+8(FP), DI
	MOVQ         to+16(FP), R13
	SUBQ         DI, R13
	XORQ         CX, CX

cheapest:
	WITHIN
	VMINPD (R8)(CX*8), Z0, K1, Z0
	ADDQ   $8, CX
	CMPQ   CX, R13
	JLT    cheapest

	VSHUFF64X2   $0x4e, Z0, Z0, Z1
	VMINPD       Z1, Z0, Z0
	VSHUFF64X2   $0xb1, Z0, Z0, Z1
	VMINPD       Z1, Z0, Z0
	VPERMILPD    $0x55, Z0, Z1
	VMINPD       Z1, Z0, Z0
	VMOVSD       X0, ret+32(FP)
	MOVQ         s+0(FP), BX
	VPBROADCASTD panel_sites(BX), Y13
	VPADDD       Y15, Y13, Y13            // the padding's sites
	SPLAT(0x7f800000, Y12)                // and its cost
	MOVQ         panel_listed(BX), R10
	MOVQ         panel_cost(BX), R11
	MOVQ         panel_work(BX), R12
	MOVQ         workspace_rows(R12), R12
	XORQ         CX, CX

chunk:
	WITHIN
	VPBLENDMD (SI)(CX*4), Y13, K1, Y2
	VMOVDQU   Y2, (R10)(DI*4)
	VMOVUPD.Z (R8)(CX*8), K1, Z2
	VSUBPD    Z0, Z2, Z2
	VCVTPD2PS Z2, Y2
	VMULPS    Y11, Y2, Y2
	VBLENDMPS Y2, Y12, K1, Y2
	VMOVUPS   Y2, (R11)(DI*4)
	VMULPS.Z  (R9)(CX*4), Y11, K1, Y2
	VMOVUPS   Y2, (R12)(DI*4)
	ADDQ      $8, DI
	ADDQ      $8, CX
	CMPQ      CX, R13
	JLT       chunk
	VZEROUPPER
	RET

// BAND reads the band at a pointer: the bytes of its ranks into R13, and the bytes of one, four
// and twelve rows into R14, R15 and BX.
#define BAND(at) \
	MOVL band_depth(at), R13;  \
	SHLQ $6, R13;              \
	MOVL band_stride(at), R14; \
	SHLQ $2, R14;              \
	LEAQ (R14*4), R15;         \
	LEAQ (R15)(R15*2), BX

// QUARTERS sets the masks that the transpositions need.
#define QUARTERS LANES(0xf0f0, K6); LANES(0x0f0f, K7)

// SWAP exchanges the odd quarters of A with the even ones of B.
#define SWAP(A, B) \
	VMOVAPS    A, Z16;                \
	VSHUFF32X4 $0xa0, B, B, K6, A;    \
	VSHUFF32X4 $0xf5, Z16, Z16, K7, B

// FROM_FOUR loads eight ranks of every fourth row from AX, a row in each quarter: the first
// four ranks into ZA, and the others into ZB. It moves AX to the next row.
#define FROM_FOUR(YA, ZA, YB, ZB) \
	VMOVUPS      (AX), YA;                \
	VMOVUPS      (AX)(R15*1), YB;         \
	VINSERTF32X8 $1, (AX)(R15*2), ZA, ZA; \
	VINSERTF32X8 $1, (AX)(BX*1), ZB, ZB;  \
	SWAP(ZA, ZB);                         \
	ADDQ         R14, AX

// TO_FOUR is its reverse.
#define TO_FOUR(YA, ZA, YB, ZB) \
	SWAP(ZA, ZB);                      \
	VMOVUPS       YA, (AX);            \
	VMOVUPS       YB, (AX)(R15*1);     \
	VEXTRACTF32X8 $1, ZA, (AX)(R15*2); \
	VEXTRACTF32X8 $1, ZB, (AX)(BX*1);  \
	ADDQ          R14, AX

// FROM_ROWS loads eight ranks into Z0 to Z7, from the band's first row at AX.
#define FROM_ROWS \
	FROM_FOUR(Y0, Z0, Y4, Z4); FROM_FOUR(Y1, Z1, Y5, Z5);            \
	FROM_FOUR(Y2, Z2, Y6, Z6); FROM_FOUR(Y3, Z3, Y7, Z7);            \
	QUADS(Z0, Z1, Z2, Z3, Z16, Z17); QUADS(Z4, Z5, Z6, Z7, Z16, Z17)

// TO_ROWS is its reverse.
#define TO_ROWS \
	QUADS(Z0, Z1, Z2, Z3, Z16, Z17); QUADS(Z4, Z5, Z6, Z7, Z16, Z17); \
	TO_FOUR(Y0, Z0, Y4, Z4); TO_FOUR(Y1, Z1, Y5, Z5);                 \
	TO_FOUR(Y2, Z2, Y6, Z6); TO_FOUR(Y3, Z3, Y7, Z7)

// EARLY and LATE run a body for the first and the last four of eight ranks, with each one's
// offset and register. A band may end after the first four.
#define EARLY(BODY) BODY(0, Z0); BODY(64, Z1); BODY(128, Z2); BODY(192, Z3)
#define LATE(BODY) BODY(256, Z4); BODY(320, Z5); BODY(384, Z6); BODY(448, Z7)

#define STORE(offset, Z) VMOVUPS Z, offset(DI)

// func toRanksAVX512(s *panel, byRank, byRow unsafe.Pointer)
TEXT ·toRanksAVX512(SB), NOSPLIT, $0-24
	QUARTERS
	MOVQ s+0(FP), DX
	MOVQ byRank+8(FP), DI
	MOVQ byRow+16(FP), SI
	MOVQ panel_bands(DX), R8
	MOVQ (panel_bands+8)(DX), R9

band:
	BAND(R8)
	MOVQ SI, R12

ranks:
	MOVQ R12, AX
	FROM_ROWS
	EARLY(STORE)
	CMPQ R13, $256
	JEQ  stored
	LATE(STORE)

stored:
	ADDQ $32, R12
	ADDQ $512, DI
	SUBQ $512, R13
	JGT  ranks
	ADDQ R13, DI
	LEAQ (SI)(R15*4), SI
	ADDQ $band__size, R8
	DECQ R9
	JNZ  band
	VZEROUPPER
	RET

#define MULTIPLY(offset, Z) VMULPS offset(SI), Z18, Z

// func unstackAVX512(s *panel, entries, factors []float32)
TEXT ·unstackAVX512(SB), NOSPLIT, $0-56
	QUARTERS
	MOVQ s+0(FP), DX
	MOVQ entries_base+8(FP), SI
	MOVQ factors_base+32(FP), R10
	MOVQ panel_work(DX), DI
	MOVQ workspace_rows(DI), DI
	MOVQ panel_bands(DX), R8
	MOVQ (panel_bands+8)(DX), R9

band:
	BAND(R8)
	MOVQ    DI, R12
	VMOVUPS (R10), Z18
	ADDQ    $64, R10

ranks:
	EARLY(MULTIPLY)
	CMPQ R13, $256
	JEQ  loaded
	LATE(MULTIPLY)

loaded:
	MOVQ R12, AX
	TO_ROWS
	ADDQ $32, R12
	ADDQ $512, SI
	SUBQ $512, R13
	JGT  ranks
	ADDQ R13, SI
	LEAQ (DI)(R15*4), DI
	ADDQ $band__size, R8
	DECQ R9
	JNZ  band
	VZEROUPPER
	RET

// TABLE loads the values of 128 sites from a pointer into Z8 to Z15.
#define TABLE(at) \
	VMOVUPS (at), Z8;     \
	VMOVUPS 64(at), Z9;   \
	VMOVUPS 128(at), Z10; \
	VMOVUPS 192(at), Z11; \
	VMOVUPS 256(at), Z12; \
	VMOVUPS 320(at), Z13; \
	VMOVUPS 384(at), Z14; \
	VMOVUPS 448(at), Z15

// These look up the sites of a rank in the table, into Z16. Z21 and Z22 are 32 and 64.
#define AMONG_64(offset) \
	VMOVDQU32 offset(SI)(CX*1), Z16; \
	VPTESTNMD Z21, Z16, K1;          \
	VPTESTMD  Z21, Z16, K2;          \
	VPERMI2PS Z9, Z8, K1, Z16;       \
	VPERMI2PS Z11, Z10, K2, Z16

#define AMONG_128(offset) \
	VMOVDQU32 offset(SI)(CX*1), Z17; \
	VPTESTMD  Z22, Z17, K3;          \
	AMONG_64(offset);                \
	VPERMI2PS Z13, Z12, K1, Z17;     \
	VPERMI2PS Z15, Z14, K2, Z17;     \
	VMOVAPS   Z17, K3, Z16

// func permuteAVX512(s *panel, entries, sites []float32)
//
// An entry's last look-up is the one in its own block of 128 sites.
TEXT ·permuteAVX512(SB), NOSPLIT, $0-56
	SPLAT(32, Z21)
	SPLAT(64, Z22)
	SPLAT(128, Z23)
	MOVQ   s+0(FP), DX
	MOVQ   entries_base+8(FP), DI
	MOVQ   sites_base+32(FP), R8
	MOVQ   panel_site(DX), SI
	MOVQ   (panel_site+8)(DX), R9
	MOVL   panel_sites(DX), DX
	ADDQ   $const_dummies, DX
	VPXORD Z20, Z20, Z20

block:
	TABLE(R8)
	LEAQ -64(R9*4), CX

rank:
	AMONG_128(0)
	VPCMPD  $2, (SI)(CX*1), Z20, K4 // the block's first site is not greater
	VMOVUPS Z16, K4, (DI)(CX*1)
	SUBQ    $64, CX
	JGE     rank
	VPADDD  Z23, Z20, Z20
	ADDQ    $512, R8
	SUBQ    $128, DX
	JGT     block
	VZEROUPPER
	RET

// PRICE steps a rank's λ, and turns its cost into its value. It leaves in y how far a site is
// open if the customer goes to an earlier one. Z24 is Σ min(0, λ) over the later ranks, and
// Z25 the least value in them.
#define PRICE(offset, COST) \
	LOOK_UP(offset);                                \
	VMOVUPS      offset(R10)(CX*1), Z17;            \
	VMOVUPS      offset(R9)(CX*1), Z18;             \
	VMOVUPS      offset(R8)(CX*1), Z19;             \
	VFMSUB213PS  Z16, Z23, Z17;                     \
	VFMADD231PS  Z18, Z31, Z19;                     \
	VFMADD231PS  Z17, Z30, Z19;                     \
	VFMADD231PS  Z18, Z29, Z17;                     \
	VMOVUPS      Z19, offset(R8)(CX*1);             \
	VMOVUPS      Z17, offset(R9)(CX*1);             \
	VADDPS.BCST  STEPPING(stepping_lift), Z16, Z16; \
	VFNMADD231PS Z19, Z28, Z16;                     \
	VMAXPS       Z26, Z16, Z16;                     \
	VMINPS       Z27, Z16, Z16;                     \
	VMOVUPS      Z16, offset(R10)(CX*1);            \
	VADDPS       Z19, COST, COST;                   \
	VADDPS       Z24, COST, COST;                   \
	VMOVUPS      COST, offset(R11)(CX*1);           \
	VMINPS       Z25, COST, Z25;                    \
	VMINPS       Z26, Z19, Z19;                     \
	VADDPS       Z19, Z24, Z24

// SOFTEN finds a rank's unscaled x, in place of its value, and its y. Z24 is Σ x over the earlier ranks.
#define SOFTEN(offset, X) \
	VSUBPS      offset(R11)(CX*1), Z25, X; \
	HALVING(X, Z23, Z20, Z27);             \
	VMOVUPS     X, offset(R11)(CX*1);      \
	VMOVUPS     offset(R10)(CX*1), Z18;    \
	VFMADD213PS X, Z24, Z18;               \
	VMOVUPS     Z18, offset(R10)(CX*1);    \
	VADDPS      X, Z24, Z24

// SCALE loads a rank's x times Z24, and adds that times Z23 to the history at DI.
#define SCALE(offset, X) \
	VMULPS      offset(R11)(CX*1), Z24, X; \
	VMOVUPS     offset(DI)(CX*1), Z18;     \
	VFMADD231PS X, Z23, Z18;               \
	VMOVUPS     Z18, offset(DI)(CX*1)

#define PULL(offset, Z) VMULPS offset(R10)(CX*1), Z19, Z

// SLOTS points AX at the band's part of an array by slot.
#define SLOTS(array) MOVQ array(DX), AX; ADDQ slots-16(SP), AX

// func step64AVX512(s *panel)
TEXT ·step64AVX512(SB), NOSPLIT, $24-8
	MOVQ s+0(FP), DX
	MOVQ panel_site(DX), SI

#define LOOK_UP(offset) AMONG_64(offset)
#include "step_avx512_amd64.h"
#undef LOOK_UP

// func step128AVX512(s *panel)
TEXT ·step128AVX512(SB), NOSPLIT, $24-8
	MOVQ s+0(FP), DX
	MOVQ panel_site(DX), SI

#define LOOK_UP(offset) AMONG_128(offset)
#include "step_avx512_amd64.h"
#undef LOOK_UP

// func stepManyAVX512(s *panel)
TEXT ·stepManyAVX512(SB), NOSPLIT, $24-8
	MOVQ s+0(FP), DX
	MOVQ panel_work(DX), SI
	MOVQ workspace_means(SI), SI

#define LOOK_UP(offset) VMOVUPS offset(SI)(CX*1), Z16
#include "step_avx512_amd64.h"
#undef LOOK_UP

// func placeAVX512(s *panel)
TEXT ·placeAVX512(SB), NOSPLIT, $0-8
	MOVQ         s+0(FP), DX
	MOVQ         panel_stretches(DX), R8
	MOVQ         (panel_stretches+8)(DX), R9
	MOVQ         panel_listed(DX), R12
	MOVQ         panel_places(DX), DI
	MOVL         panel_sites(DX), R11
	ADDQ         $(const_siteBlock-1), R11
	ANDQ         $-const_siteBlock, R11
	MOVL         $const_stretchLength, AX
	VPBROADCASTB AX, Z0

stretch:
	XORQ CX, CX

block:
	VMOVDQU32 Z0, (DI)(CX*1)
	ADDQ      $const_siteBlock, CX
	CMPQ      CX, R11
	JLT       block

	MOVL row_start(R8), SI
	MOVL row_length(R8), CX
	LEAQ (R12)(SI*4), SI
	JMP  next

entry:
	MOVL (SI)(CX*4), AX
	MOVB CX, (DI)(AX*1)

next:
	DECL CX
	JGE  entry
	ADDQ R11, DI
	ADDQ $row__size, R8
	DECQ R9
	JNZ  stretch
	VZEROUPPER
	RET

// PICK adds to SUM the values that some sites have in the stretch that Z4 and Z5 hold. Their
// places are the low bytes of a vector's lanes.
#define PICK(PLACES, SUM) VPERMI2PS Z5, Z4, PLACES; VADDPS PLACES, SUM, SUM

// func pickAVX512(s *panel)
//
// Adds up the values for a block of sites at a time: every fourth of them in each of Z0 to Z3.
TEXT ·pickAVX512(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), DX
	LANES(0x7fff, K1)
	MOVQ panel_total(DX), R8
	MOVQ panel_work(DX), R9
	MOVQ workspace_rows(R9), R9
	MOVQ panel_places(DX), DI
	MOVL panel_sites(DX), R11
	ADDQ $(const_siteBlock-1), R11
	ANDQ $-const_siteBlock, R11
	LEAQ (DI)(R11*1), R12

block:
	VPXORD Z0, Z0, Z0
	VPXORD Z1, Z1, Z1
	VPXORD Z2, Z2, Z2
	VPXORD Z3, Z3, Z3
	MOVQ   DI, BX
	MOVQ   panel_stretches(DX), SI
	MOVQ   (panel_stretches+8)(DX), R10

stretch:
	MOVL      row_start(SI), AX
	VMOVUPS   (R9)(AX*4), Z4
	VMOVUPS.Z 64(R9)(AX*4), K1, Z5
	VMOVDQU32 (BX), Z6
	VPSRLD    $8, Z6, Z7
	VPSRLD    $16, Z6, Z8
	VPSRLD    $24, Z6, Z9
	PICK(Z6, Z0)
	PICK(Z7, Z1)
	PICK(Z8, Z2)
	PICK(Z9, Z3)
	ADDQ      R11, BX
	ADDQ      $row__size, SI
	DECQ      R10
	JNZ       stretch

	// In order within each quarter, and then the quarters.
	QUADS(Z0, Z1, Z2, Z3, Z4, Z5)
	VSHUFF32X4 $0x44, Z1, Z0, Z4
	VSHUFF32X4 $0xee, Z1, Z0, Z5
	VSHUFF32X4 $0x44, Z3, Z2, Z6
	VSHUFF32X4 $0xee, Z3, Z2, Z7
	VSHUFF32X4 $0x88, Z6, Z4, Z0
	VSHUFF32X4 $0xdd, Z6, Z4, Z1
	VSHUFF32X4 $0x88, Z7, Z5, Z2
	VSHUFF32X4 $0xdd, Z7, Z5, Z3
	VMOVUPS    Z0, (R8)
	VMOVUPS    Z1, 64(R8)
	VMOVUPS    Z2, 128(R8)
	VMOVUPS    Z3, 192(R8)
	ADDQ       $(4*const_siteBlock), R8
	ADDQ       $const_siteBlock, DI
	CMPQ       DI, R12
	JLT        block
	VZEROUPPER
	RET

// WHERE loads the start of the piece at an offset from SI into AX, and its mask into K1.
#define WHERE(piece) MOVL (piece+piece_start)(SI), AX; KMOVW (piece+piece_mask)(SI), K1

#define WEIGH_HEAD \
	WHERE(head_chooser);              \
	VMOVUPS.Z (R8)(AX*4), K1, Z0;     \
	WHERE(head_cover);                \
	VSUBPS    (R8)(AX*4), Z0, K1, Z0; \
	VMOVUPS   Z0, (CX);               \
	ADDQ      $64, CX

#define WEIGH_TAIL \
	WHERE(tail_piece);                   \
	VBROADCASTSS tail_sign(SI), Z1;      \
	MOVL         tail_cut(SI), CX;       \
	SHLQ         $6, CX;                 \
	VMOVUPS      (R9)(CX*1), Z0;         \
	VFMADD231PS  (R8)(AX*4), Z1, K1, Z0; \
	VMOVUPS      Z0, (R9)(CX*1)

#define TAKE(k, Y) VMOVUPS (64*k)(R9), Y; VADDPS (64*k+32)(R9), Y, Y

// func weighAVX512(s *panel, c *cuts)
TEXT ·weighAVX512(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), DX
	MOVQ c+8(FP), DI
	MOVQ panel_x(DX), R8
	MOVQ panel_work(DX), R9
	MOVQ workspace_slopes(R9), R9
	MOVQ R9, CX
	EACH(cuts_heads, head__size, WEIGH_HEAD, head, heads)
	EACH(cuts_tails, tail__size, WEIGH_TAIL, tail, tails)
	STEP_CUTS(TAKE, 64)
	VZEROUPPER
	RET

// CHARGE adds the change in Z1 to a piece's costs.
#define CHARGE(piece) \
	WHERE(piece);                                          \
	VMOVUPS          (R8)(AX*4), Z0;                       \
	VFMADD231PS.BCST (piece+piece_factor)(SI), Z1, K1, Z0; \
	VMOVUPS          Z0, (R8)(AX*4)

#define CHARGE_HEAD VBROADCASTSS (CX), Z1; CHARGE(head_chooser); CHARGE(head_cover); ADDQ $4, CX
#define CHARGE_TAIL MOVL tail_cut(SI), CX; VBROADCASTSS (R9)(CX*4), Z1; CHARGE(tail_piece)

// func chargeAVX512(s *panel, c *cuts)
TEXT ·chargeAVX512(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), DX
	MOVQ c+8(FP), DI
	MOVQ panel_cost(DX), R8
	MOVQ cuts_change(DI), R9
	MOVQ R9, CX
	EACH(cuts_heads, head__size, CHARGE_HEAD, head, heads)
	EACH(cuts_tails, tail__size, CHARGE_TAIL, tail, tails)
	VZEROUPPER
	RET

// LEAD joins 32 excesses with their places, of which Z12 has the even ones.
#define LEAD(MOST) \
	VPSLLD     $16, MOST, Z8;         \
	VPTERNLOGD $0xea, Z11, Z14, MOST; \
	VPMAXSD    Z8, MOST, MOST;        \
	VPORD      Z12, MOST, MOST;       \
	VPMAXSD    MOST, Z15, Z15;        \
	VPADDD     Z13, Z12, Z12

// func leadAVX512(batch *choices, list []int32, place int) int32
TEXT ·leadAVX512(SB), NOSPLIT, $0-44
	SPLAT(0xffff0000, Z14)
	SPLAT(32, Z13)
	SPLAT(1, Z11)
	VPMOVZXBD everyLane<>(SB), Z12
	VPADDD    Z12, Z12, Z12
	VPXORD    Z15, Z15, Z15
	BATCH

places:
	VPXORD Z0, Z0, Z0
	VPXORD Z1, Z1, Z1
	VPXORD Z4, Z4, Z4
	VPXORD Z5, Z5, Z5
	XORQ   CX, CX
	JMP    next

entry:
	OWN(Z8)
	EXCEED(0, Z8, Z0, Z4)
	EXCEED(64, Z8, Z1, Z5)
	INCQ CX

next:
	CMPQ          CX, R8
	JLT           entry
	LEAD(Z4)
	LEAD(Z5)
	ADDQ          $(2*const_batchAlign), R9
	CMPQ          R9, R10
	JLT           places
	VEXTRACTI32X8 $1, Z15, Y0
	VPMAXSD       Y15, Y0, Y0
	GREATEST(Y0, X0)
	MOVL          AX, ret+40(FP)
	VZEROUPPER
	RET
