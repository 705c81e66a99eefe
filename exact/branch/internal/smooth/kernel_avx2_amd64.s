//go:build !purego

// The AVX2 twin of kernel_portable.go. It takes a band four ranks at a time, and
// transposes them on their way from and to the arrays by row.

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

#define SPLAT(bits, X, Y) MOVL $bits, AX; VMOVD AX, X; VPBROADCASTD X, Y

DATA places<>+0(SB)/8, $0x0706050403020100
GLOBL places<>(SB), RODATA|NOPTR, $8

// Sets the 32-bit lanes of Y1 that lie within the list, of which Y14 entries are left,
// and likewise the 64-bit lanes of Y2 and Y3.
#define WITHIN \
	VPCMPGTD     Y15, Y14, Y1;  \
	VPSUBD       Y10, Y14, Y14; \
	VPMOVSXDQ    X1, Y2;        \
	VEXTRACTI128 $1, Y1, X3;    \
	VPMOVSXDQ    X3, Y3

// func loadAVX2(s *panel, from, to int, l *list) float64
TEXT ·loadAVX2(SB), NOSPLIT, $0-40
	MOVQ         l+24(FP), BX
	MOVQ         list_sites(BX), SI
	MOVQ         list_costs(BX), R8
	MOVQ         list_lambda(BX), R9
	VPMOVZXBD    places<>(SB), Y15
	VPBROADCASTD (list_sites+8)(BX), Y14
	VBROADCASTSD list_fallback(BX), Y0
	VBROADCASTSS list_lightness(BX), Y11
	SPLAT(8, X10, Y10)
	MOVQ         from+8(FP), DI
	MOVQ         to+16(FP), R13
	SUBQ         DI, R13
	XORQ         CX, CX

cheapest:
	WITHIN
	VMASKMOVPD (R8)(CX*8), Y2, Y4
	VMASKMOVPD 32(R8)(CX*8), Y3, Y5
	VBLENDVPD  Y2, Y4, Y0, Y4
	VBLENDVPD  Y3, Y5, Y0, Y5
	VMINPD     Y4, Y5, Y4
	VMINPD     Y4, Y0, Y0
	ADDQ       $8, CX
	CMPQ       CX, R13
	JLT        cheapest

	VPERM2F128   $0x01, Y0, Y0, Y1
	VMINPD       Y1, Y0, Y0
	VPERMILPD    $0x05, Y0, Y1
	VMINPD       Y1, Y0, Y0
	VMOVSD       X0, ret+32(FP)
	VPBROADCASTD (list_sites+8)(BX), Y14
	MOVQ         s+0(FP), BX
	VPBROADCASTD panel_sites(BX), Y13
	VPADDD       Y15, Y13, Y13            // the padding's sites
	SPLAT(0x7f800000, X12, Y12)           // and its cost
	MOVQ         panel_listed(BX), R10
	MOVQ         panel_cost(BX), R11
	MOVQ         panel_work(BX), R12
	MOVQ         workspace_rows(R12), R12
	XORQ         CX, CX

chunk:
	WITHIN
	VMASKMOVPS  (SI)(CX*4), Y1, Y4
	VBLENDVPS   Y1, Y4, Y13, Y4
	VMOVUPS     Y4, (R10)(DI*4)
	VMASKMOVPD  (R8)(CX*8), Y2, Y4
	VMASKMOVPD  32(R8)(CX*8), Y3, Y5
	VSUBPD      Y0, Y4, Y4
	VSUBPD      Y0, Y5, Y5
	VCVTPD2PSY  Y4, X4
	VCVTPD2PSY  Y5, X5
	VINSERTF128 $1, X5, Y4, Y4
	VMULPS      Y11, Y4, Y4
	VBLENDVPS   Y1, Y4, Y12, Y4
	VMOVUPS     Y4, (R11)(DI*4)
	VMASKMOVPS  (R9)(CX*4), Y1, Y4
	VMULPS      Y11, Y4, Y4
	VMOVUPS     Y4, (R12)(DI*4)
	ADDQ        $8, DI
	ADDQ        $8, CX
	CMPQ        CX, R13
	JLT         chunk
	VZEROUPPER
	RET

// BAND reads the band at a pointer: the bytes of its ranks into R13, and the bytes of one
// and of three rows into R14 and R15.
#define BAND(at) \
	MOVL band_depth(at), R13;  \
	SHLQ $5, R13;              \
	MOVL band_stride(at), R14; \
	SHLQ $2, R14;              \
	LEAQ (R14)(R14*2), R15

// FROM_ROWS loads four ranks into Y0 to Y3, from the band's first row at AX.
#define FROM_ROWS \
	LEAQ        (AX)(R14*4), BX;         \
	VMOVUPS     (AX), X0;                \
	VMOVUPS     (AX)(R14*1), X1;         \
	VMOVUPS     (AX)(R14*2), X2;         \
	VMOVUPS     (AX)(R15*1), X3;         \
	VINSERTF128 $1, (BX), Y0, Y0;        \
	VINSERTF128 $1, (BX)(R14*1), Y1, Y1; \
	VINSERTF128 $1, (BX)(R14*2), Y2, Y2; \
	VINSERTF128 $1, (BX)(R15*1), Y3, Y3; \
	QUADS(Y0, Y1, Y2, Y3, Y4, Y5)

// TO_ROWS is its reverse.
#define TO_ROWS \
	QUADS(Y0, Y1, Y2, Y3, Y4, Y5);    \
	LEAQ         (AX)(R14*4), BX;     \
	VMOVUPS      X0, (AX);            \
	VMOVUPS      X1, (AX)(R14*1);     \
	VMOVUPS      X2, (AX)(R14*2);     \
	VMOVUPS      X3, (AX)(R15*1);     \
	VEXTRACTF128 $1, Y0, (BX);        \
	VEXTRACTF128 $1, Y1, (BX)(R14*1); \
	VEXTRACTF128 $1, Y2, (BX)(R14*2); \
	VEXTRACTF128 $1, Y3, (BX)(R15*1)

// func toRanksAVX2(s *panel, byRank, byRow unsafe.Pointer)
TEXT ·toRanksAVX2(SB), NOSPLIT, $0-24
	MOVQ s+0(FP), DX
	MOVQ byRank+8(FP), DI
	MOVQ byRow+16(FP), SI
	MOVQ panel_bands(DX), R8
	MOVQ (panel_bands+8)(DX), R9

band:
	BAND(R8)
	MOVQ SI, AX

ranks:
	FROM_ROWS
	VMOVUPS Y0, (DI)
	VMOVUPS Y1, 32(DI)
	VMOVUPS Y2, 64(DI)
	VMOVUPS Y3, 96(DI)
	ADDQ    $16, AX
	ADDQ    $128, DI
	SUBQ    $128, R13
	JGT     ranks
	LEAQ    (SI)(R14*8), SI
	ADDQ    $band__size, R8
	DECQ    R9
	JNZ     band
	VZEROUPPER
	RET

// func unstackAVX2(s *panel, entries, factors []float32)
TEXT ·unstackAVX2(SB), NOSPLIT, $0-56
	MOVQ s+0(FP), DX
	MOVQ entries_base+8(FP), SI
	MOVQ panel_work(DX), DI
	MOVQ workspace_rows(DI), DI
	MOVQ factors_base+32(FP), R10
	MOVQ panel_bands(DX), R8
	MOVQ (panel_bands+8)(DX), R9

band:
	BAND(R8)
	MOVQ    DI, AX
	VMOVUPS (R10), Y6

ranks:
	VMULPS (SI), Y6, Y0
	VMULPS 32(SI), Y6, Y1
	VMULPS 64(SI), Y6, Y2
	VMULPS 96(SI), Y6, Y3
	TO_ROWS
	ADDQ   $16, AX
	ADDQ   $128, SI
	SUBQ   $128, R13
	JGT    ranks
	LEAQ   (DI)(R14*8), DI
	ADDQ   $32, R10
	ADDQ   $band__size, R8
	DECQ   R9
	JNZ    band
	VZEROUPPER
	RET

// TWO puts the values at DI of two sites into the low lanes of X.
#define TWO(offset, X) \
	MOVQ      (offset)(SI)(CX*1), AX; \
	MOVL      AX, BX;                 \
	SHRQ      $32, AX;                \
	VMOVSS    (DI)(BX*4), X;          \
	VINSERTPS $0x10, (DI)(AX*4), X, X

// LOOK_UP loads the values at DI of eight sites into Y4. Separate loads beat VGATHERDPS on
// AMD processors and on Intel's with patched microcode.
#define LOOK_UP(offset) \
	TWO(offset, X4); TWO(offset+8, X5);     \
	VUNPCKLPD   X5, X4, X4;                 \
	TWO(offset+16, X5); TWO(offset+24, X6); \
	VUNPCKLPD   X6, X5, X5;                 \
	VINSERTF128 $1, X5, Y4, Y4

// func gatherAVX2(s *panel, entries, sites []float32)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-56
	MOVQ s+0(FP), DX
	MOVQ entries_base+8(FP), R8
	MOVQ sites_base+32(FP), DI
	MOVQ panel_site(DX), SI
	MOVQ (panel_site+8)(DX), CX
	LEAQ -32(CX*4), CX

eight:
	LOOK_UP(0)
	VMOVUPS Y4, (R8)(CX*1)
	SUBQ    $32, CX
	JGE     eight
	VZEROUPPER
	RET

// PRICE steps a rank's λ, and turns its cost into its value. It leaves in y how far a site is
// open if the customer goes to an earlier one. Y8 is Σ min(0, λ) over the later ranks, and Y7
// the least value in them.
#define PRICE(offset, COST) \
	LOOK_UP(offset);                        \
	VMOVUPS      offset(R10)(CX*1), Y5;     \
	VFMSUB213PS  Y4, Y9, Y5;                \
	VMOVUPS      offset(R8)(CX*1), Y6;      \
	VFMADD231PS  offset(R9)(CX*1), Y15, Y6; \
	VFMADD231PS  Y5, Y14, Y6;               \
	VFMADD231PS  offset(R9)(CX*1), Y13, Y5; \
	VMOVUPS      Y6, offset(R8)(CX*1);      \
	VMOVUPS      Y5, offset(R9)(CX*1);      \
	VADDPS       lift-56(SP), Y4, Y4;       \
	VFNMADD231PS Y6, Y12, Y4;               \
	VMAXPS       Y10, Y4, Y4;               \
	VMINPS       Y11, Y4, Y4;               \
	VMOVUPS      Y4, offset(R10)(CX*1);     \
	VADDPS       Y6, COST, COST;            \
	VADDPS       Y8, COST, COST;            \
	VMOVUPS      COST, offset(R11)(CX*1);   \
	VMINPS       Y7, COST, Y7;              \
	VMINPS       Y10, Y6, Y6;               \
	VADDPS       Y6, Y8, Y8

// SOFTEN finds a rank's unscaled x, in place of its value, and its y. Y8 is Σ x over the earlier ranks.
#define SOFTEN(offset, X) \
	VSUBPS      offset(R11)(CX*1), Y7, X; \
	HALVING(X, Y9, Y6, Y11);              \
	VMOVUPS     X, offset(R11)(CX*1);     \
	VMOVUPS     offset(R10)(CX*1), Y4;    \
	VFMADD213PS X, Y8, Y4;                \
	VMOVUPS     Y4, offset(R10)(CX*1);    \
	VADDPS      X, Y8, Y8

// SCALE loads a rank's x times Y8, and adds that times Y9 to the history at R12.
#define SCALE(offset, X) \
	VMULPS      offset(R11)(CX*1), Y8, X; \
	VMOVUPS     offset(R12)(CX*1), Y4;    \
	VFMADD231PS X, Y9, Y4;                \
	VMOVUPS     Y4, offset(R12)(CX*1)

// SLOTS points AX at the band's part of an array by slot.
#define SLOTS(array) MOVQ array(DX), AX; ADDQ slots-16(SP), AX

// func stepAVX2(s *panel)
//
// SI, R8, R9 and R10 point at the band's site, lambda, velocity and y, R11 at the values, and
// CX counts their bytes.
TEXT ·stepAVX2(SB), NOSPLIT, $56-8
	MOVQ         s+0(FP), DX
	VBROADCASTSS STEPPING(stepping_lift), Y0
	VMOVUPS      Y0, lift-56(SP)
	VBROADCASTSS STEPPING(stepping_carry), Y15
	VBROADCASTSS STEPPING(stepping_push), Y14
	VBROADCASTSS STEPPING(stepping_momentum), Y13
	VBROADCASTSS STEPPING(stepping_slope), Y12
	SPLAT(ONE, X11, Y11)
	VXORPS       Y10, Y10, Y10
	MOVQ         panel_site(DX), SI
	MOVQ         panel_mean(DX), DI
	MOVQ         panel_lambda(DX), R8
	MOVQ         panel_velocity(DX), R9
	MOVQ         panel_y(DX), R10
	MOVQ         panel_work(DX), R11
	MOVQ         workspace_value(R11), R11
	MOVQ         $0, number-8(SP)
	MOVQ         $0, slots-16(SP)
	MOVQ         $0, rows-24(SP)

band:
	MOVQ    panel_bands(DX), AX
	MOVQ    number-8(SP), BX
	LEAQ    (AX)(BX*band__size), AX
	BAND(AX)
	SLOTS(panel_scale)
	VMOVUPS (AX), Y9
	SLOTS(panel_fallback)
	VMOVUPS (AX), Y7
	VXORPS  Y8, Y8, Y8
	LEAQ    -128(R13), CX
	MOVQ    CX, R12
	SHRQ    $3, R12
	ADDQ    panel_cost(DX), R12
	ADDQ    rows-24(SP), R12

price:
	MOVQ R12, AX
	FROM_ROWS
	PRICE(96, Y3)
	PRICE(64, Y2)
	PRICE(32, Y1)
	PRICE(0, Y0)
	SUBQ $16, R12
	SUBQ $128, CX
	JGE  price

	VBROADCASTSS STEPPING(stepping_inverseT), Y9
	SPLAT(FAINTEST, X6, Y6)
	VXORPS       Y8, Y8, Y8
	XORQ         CX, CX

soften:
	SOFTEN(0, Y0)
	SOFTEN(32, Y1)
	SOFTEN(64, Y2)
	SOFTEN(96, Y3)
	ADDQ $128, CX
	CMPQ CX, R13
	JLT  soften

	SLOTS(panel_fallback)
	VSUBPS  (AX), Y7, Y0
	HALVING(Y0, Y9, Y6, Y11)
	VADDPS  Y0, Y8, Y8
	VDIVPS  Y8, Y11, Y8
	SLOTS(panel_scale)
	VMOVUPS Y8, (AX)
	SLOTS(panel_weight)
	VMULPS  (AX), Y8, Y0
	VMULPS  (AX), Y7, Y7
	SLOTS(panel_pull)
	VMOVUPS Y0, (AX)

	VEXTRACTF128 $1, Y7, X0
	ADD_LEAST(0, X7, Y7)
	ADD_LEAST(32, X0, Y0)

	VBROADCASTSS STEPPING(stepping_emphasis), Y9
	XORQ         CX, CX
	MOVQ         panel_x(DX), AX
	ADDQ         rows-24(SP), AX
	MOVQ         R10, R12
	SUBQ         panel_y(DX), R12
	ADDQ         panel_history(DX), R12

scale:
	SCALE(0, Y0)
	SCALE(32, Y1)
	SCALE(64, Y2)
	SCALE(96, Y3)
	TO_ROWS
	ADDQ $16, AX
	ADDQ $128, CX
	CMPQ CX, R13
	JLT  scale

	ADDQ R13, SI
	ADDQ R13, R8
	ADDQ R13, R9
	ADDQ R13, R10
	SHLQ $3, R14
	ADDQ R14, rows-24(SP)
	ADDQ $32, slots-16(SP)
	INCQ number-8(SP)
	MOVQ number-8(SP), AX
	CMPQ AX, (panel_bands+8)(DX)
	JLT  band
	VZEROUPPER
	RET

// TALLY adds two entries, times their pulls, to their sites' totals.
#define TALLY(offset, FIRST, SECOND) \
	MOVQ        offset(SI)(CX*1), AX;             \
	MOVL        AX, BX;                           \
	SHRQ        $32, AX;                          \
	VMOVSS      (R8)(BX*4), X0;                   \
	VFMADD231SS offset(R9)(CX*1), FIRST, X0;      \
	VMOVSS      X0, (R8)(BX*4);                   \
	VMOVSS      (R8)(AX*4), X1;                   \
	VFMADD231SS (offset+4)(R9)(CX*1), SECOND, X1; \
	VMOVSS      X1, (R8)(AX*4)

// func tallyAVX2(s *panel, entries []float32)
//
// Takes four rows at a time, as far as the first and longest goes.
TEXT ·tallyAVX2(SB), NOSPLIT, $0-32
	MOVQ s+0(FP), DX
	MOVQ panel_site(DX), SI
	MOVQ panel_total(DX), R8
	MOVQ entries_base+8(FP), R9
	MOVQ panel_pull(DX), DI
	MOVQ panel_bands(DX), R10
	MOVQ (panel_bands+8)(DX), R11
	MOVQ panel_rows(DX), R14
	MOVL panel_lanes(DX), DX
	SHLQ $2, DX

band:
	XORQ R12, R12

four:
	VMOVSS (DI), X8
	VMOVSS 4(DI), X9
	VMOVSS 8(DI), X10
	VMOVSS 12(DI), X11
	MOVL   row_length(R14), R13
	IMULQ  DX, R13
	MOVQ   R12, CX

rank:
	TALLY(0, X8, X9)
	TALLY(8, X10, X11)
	ADDQ  DX, CX
	CMPQ  CX, R13
	JLT   rank
	ADDQ  $(4*row__size), R14
	ADDQ  $16, DI
	ADDQ  $16, R12
	CMPQ  R12, DX
	JLT   four
	MOVL  band_depth(R10), R13
	IMULQ DX, R13
	ADDQ  R13, SI
	ADDQ  R13, R9
	ADDQ  $band__size, R10
	DECQ  R11
	JNZ   band
	RET

// SELECT keeps those of Y's lanes that the piece at an offset from SI has, in TO.
#define SELECT(piece, Y, TO) \
	MOVL   (piece+piece_mask)(SI), R13; \
	SHLL   $5, R13;                     \
	VANDPS (R11)(R13*1), Y, TO

#define TAKEN(piece, Y) \
	MOVL    (piece+piece_start)(SI), AX; \
	VMOVUPS (R8)(AX*4), Y;               \
	SELECT(piece, Y, Y)

#define WEIGH_HEAD \
	TAKEN(head_chooser, Y0); \
	TAKEN(head_cover, Y1);   \
	VSUBPS  Y1, Y0, Y0;      \
	VMOVUPS Y0, (CX);        \
	ADDQ    $32, CX

#define WEIGH_TAIL \
	TAKEN(tail_piece, Y0);           \
	VBROADCASTSS tail_sign(SI), Y1;  \
	MOVL         tail_cut(SI), CX;   \
	SHLQ         $5, CX;             \
	VFMADD213PS  (R9)(CX*1), Y1, Y0; \
	VMOVUPS      Y0, (R9)(CX*1)

#define TAKE(k, Y) VMOVUPS (32*k)(R9), Y

// func weighAVX2(s *panel, c *cuts)
TEXT ·weighAVX2(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), DX
	MOVQ c+8(FP), DI
	MOVQ panel_x(DX), R8
	MOVQ panel_work(DX), R9
	MOVQ workspace_slopes(R9), R9
	LEAQ ·laneMasks(SB), R11
	MOVQ R9, CX
	EACH(cuts_heads, head__size, WEIGH_HEAD, head, heads)
	EACH(cuts_tails, tail__size, WEIGH_TAIL, tail, tails)
	STEP_CUTS(TAKE, 32)
	VZEROUPPER
	RET

// CHARGE adds the change in Y2 to a piece's costs.
#define CHARGE(piece) \
	MOVL         (piece+piece_start)(SI), AX;  \
	SELECT(piece, Y2, Y0);                     \
	VBROADCASTSS (piece+piece_factor)(SI), Y1; \
	VFMADD213PS  (R8)(AX*4), Y1, Y0;           \
	VMOVUPS      Y0, (R8)(AX*4)

#define CHARGE_HEAD VBROADCASTSS (CX), Y2; CHARGE(head_chooser); CHARGE(head_cover); ADDQ $4, CX
#define CHARGE_TAIL MOVL tail_cut(SI), CX; VBROADCASTSS (R9)(CX*4), Y2; CHARGE(tail_piece)

// func chargeAVX2(s *panel, c *cuts)
TEXT ·chargeAVX2(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), DX
	MOVQ c+8(FP), DI
	MOVQ panel_cost(DX), R8
	MOVQ cuts_change(DI), R9
	LEAQ ·laneMasks(SB), R11
	MOVQ R9, CX
	EACH(cuts_heads, head__size, CHARGE_HEAD, head, heads)
	EACH(cuts_tails, tail__size, CHARGE_TAIL, tail, tails)
	VZEROUPPER
	RET

// ABOVE shifts the bits of eight entries, from the k-th on, into two masks.
#define ABOVE(k) \
	VCMPPS    $1, (4*k)(SI), Y0, Y2; \
	VCMPPS    $1, (4*k)(SI), Y1, Y3; \
	VMOVMSKPS Y2, CX;                \
	VMOVMSKPS Y3, DX;                \
	SHLQ      $8, AX;                \
	SHLQ      $8, BX;                \
	ORQ       CX, AX;                \
	ORQ       DX, BX

// func aboveAVX2(x *[56]float32, less, more float32) (overLess, overMore uint64)
TEXT ·aboveAVX2(SB), NOSPLIT, $0-32
	MOVQ         x+0(FP), SI
	VBROADCASTSS less+8(FP), Y0
	VBROADCASTSS more+12(FP), Y1
	XORQ         AX, AX
	XORQ         BX, BX
	ABOVE(48); ABOVE(40); ABOVE(32); ABOVE(24); ABOVE(16); ABOVE(8); ABOVE(0)
	MOVQ         AX, overLess+16(FP)
	MOVQ         BX, overMore+24(FP)
	VZEROUPPER
	RET

// LEAD joins sixteen excesses with their places, of which Y12 has the even ones.
#define LEAD(MOST) \
	VPSLLD  $16, MOST, Y8;   \
	VPAND   Y14, MOST, MOST; \
	VPOR    Y11, MOST, MOST; \
	VPMAXSD Y8, MOST, MOST;  \
	VPOR    Y12, MOST, MOST; \
	VPMAXSD MOST, Y15, Y15;  \
	VPADDD  Y13, Y12, Y12

// func leadAVX2(batch *choices, list []int32, place int) int32
TEXT ·leadAVX2(SB), NOSPLIT, $0-44
	SPLAT(0xffff0000, X14, Y14)
	SPLAT(16, X13, Y13)
	SPLAT(1, X11, Y11)
	VPMOVZXBD places<>(SB), Y12
	VPADDD    Y12, Y12, Y12
	VPXOR     Y15, Y15, Y15
	BATCH

places:
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	XORQ  CX, CX
	JMP   next

entry:
	OWN(Y8)
	EXCEED(0, Y8, Y0, Y4)
	EXCEED(32, Y8, Y1, Y5)
	EXCEED(64, Y8, Y2, Y6)
	EXCEED(96, Y8, Y3, Y7)
	INCQ CX

next:
	CMPQ CX, R8
	JLT  entry
	LEAD(Y4)
	LEAD(Y5)
	LEAD(Y6)
	LEAD(Y7)
	ADDQ $(2*const_batchAlign), R9
	CMPQ R9, R10
	JLT  places
	GREATEST(Y15, X15)
	MOVL AX, ret+40(FP)
	VZEROUPPER
	RET
