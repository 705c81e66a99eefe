//go:build !purego

// The AVX2 twin of kernel_portable.go. A step is a few flat passes over all chunks,
// with the carries cleared by mask where a row ends, so that rows of any length cost
// no mispredicted branch. The passes are short, so that many chunks are in flight.
// In them, CX is 4 times the chunk's number.

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

#define SPLAT(bits, X, Y) MOVL $bits, AX; VMOVD AX, X; VPBROADCASTD X, Y

DATA places<>+0(SB)/8, $0x0706050403020100
GLOBL places<>(SB), RODATA|NOPTR, $8

// Puts the value at R8 of entry k's site into a lane of X. Separate loads beat
// VGATHERDPS on AMD processors and on Intel's with patched microcode.
#define INSERT(k, lane, X) \
	MOVL      (4*k)(SI)(CX*8), AX; \
	VINSERTPS $(16*lane), (R8)(AX*4), X, X

// Loads the values at R8 of a chunk's sites into Y0.
#define LOOK_UP \
	MOVL        (SI)(CX*8), AX;                        \
	MOVL        16(SI)(CX*8), BX;                      \
	VMOVSS      (R8)(AX*4), X0;                        \
	VMOVSS      (R8)(BX*4), X1;                        \
	INSERT(1, 1, X0); INSERT(2, 2, X0); INSERT(3, 3, X0); \
	INSERT(5, 1, X1); INSERT(6, 2, X1); INSERT(7, 3, X1); \
	VINSERTF128 $1, X1, Y0, Y0

// Sets the 32-bit lanes of Y1 that lie within the list, of which Y14 entries are left,
// and likewise the 64-bit lanes of Y2 and Y3.
#define WITHIN \
	VPCMPGTD     Y15, Y14, Y1; \
	VPSUBD       Y10, Y14, Y14; \
	VPMOVSXDQ    X1, Y2;       \
	VEXTRACTI128 $1, Y1, X3;   \
	VPMOVSXDQ    X3, Y3

// func loadAVX2(s *sweep, from, to int, l *list) float64
TEXT ·loadAVX2(SB), NOSPLIT, $0-40
	MOVQ         l+24(FP), BX
	MOVQ         list_sites(BX), SI
	MOVQ         list_costs(BX), R8
	MOVQ         list_lambda(BX), R9
	VPMOVZXBD    places<>(SB), Y15
	VPBROADCASTD (list_sites+8)(BX), Y14
	VBROADCASTSD list_fallback(BX), Y0
	VBROADCASTSS list_weight(BX), Y11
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
	VPBROADCASTD sweep_sites(BX), Y13
	VPADDD       Y15, Y13, Y13           // the padding's sites
	SPLAT(0x7f800000, X12, Y12)          // and its cost
	MOVQ         sweep_weight(BX), R14
	MOVQ         sweep_site(BX), R10
	MOVQ         sweep_cost(BX), R11
	MOVQ         sweep_lambda(BX), R12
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
	VBLENDVPS   Y1, Y4, Y12, Y4
	VMOVUPS     Y4, (R11)(DI*4)
	VMASKMOVPS  (R9)(CX*4), Y1, Y4
	VMOVUPS     Y4, (R12)(DI*4)
	VMOVUPS     Y11, (R14)(DI*4)
	ADDQ        $8, DI
	ADDQ        $8, CX
	CMPQ        CX, R13
	JLT         chunk
	VZEROUPPER
	RET

// func gatherAVX2(s *sweep, entries, sites []float32)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-56
	MOVQ s+0(FP), DX
	MOVQ entries_base+8(FP), DI
	MOVQ sites_base+32(FP), R8
	MOVQ sweep_site(DX), SI
	MOVQ sweep_weight(DX), R9
	MOVQ (sweep_owner+8)(DX), CX
	LEAQ -4(CX*4), CX

chunk:
	LOOK_UP
	VMULPS  (R9)(CX*8), Y0, Y0
	VMOVUPS Y0, (DI)(CX*8)
	SUBQ    $4, CX
	JGE     chunk
	VZEROUPPER
	RET

// func stepAVX2(s *sweep)
//
// Steps λ, and leaves each entry's tail share in y.
TEXT ·stepAVX2(SB), NOSPLIT, $0-8
	MOVQ         s+0(FP), DX
	VBROADCASTSS STEPPING(stepping_momentum), Y15
	VBROADCASTSS STEPPING(stepping_step), Y14
	VBROADCASTSS STEPPING(stepping_slope), Y13
	VPBROADCASTD sweep_sites(DX), Y12
	VXORPS       Y9, Y9, Y9
	MOVQ         sweep_site(DX), SI
	MOVQ         sweep_mean(DX), R8
	MOVQ         sweep_y(DX), R9
	MOVQ         sweep_velocity(DX), R10
	MOVQ         sweep_lambda(DX), R11
	MOVQ         sweep_weight(DX), R12
	MOVQ         (sweep_owner+8)(DX), DX
	SHLQ         $2, DX
	XORQ         CX, CX

chunk:
	LOOK_UP
	VMOVUPS      (R12)(CX*8), Y11
	VMULPS       Y11, Y0, Y0          // mean, times the weight
	VMOVUPS      (R9)(CX*8), Y1
	VFMADD231PS  (R10)(CX*8), Y15, Y1
	VSUBPS       Y0, Y1, Y1
	VPCMPGTD     (SI)(CX*8), Y12, Y2
	VANDPS       Y2, Y1, Y1
	VMOVUPS      Y1, (R10)(CX*8)      // velocity
	VFMADD213PS  (R11)(CX*8), Y14, Y1
	VMOVUPS      Y1, (R11)(CX*8)      // λ
	VFNMADD231PS Y1, Y13, Y0
	VMAXPS       Y9, Y0, Y0
	VMINPS       Y11, Y0, Y0
	VMOVUPS      Y0, (R9)(CX*8)
	ADDQ         $4, CX
	CMPQ         CX, DX
	JLT          chunk
	VZEROUPPER
	RET

// Joins the lanes of the row at DI by an operation, in X1.
#define REDUCE(OP) \
	VMOVUPS   (DI), X1;       \
	OP        16(DI), X1, X1; \
	VPERMILPS $0x4e, X1, X2;  \
	OP        X2, X1, X1;     \
	VMOVSHDUP X1, X2;         \
	OP        X2, X1, X1

// Stores X1 as the row's result at R8, and goes on while CX rows are left.
#define NEXT_ROW \
	VMOVSS X1, (R8); \
	ADDQ   $32, DI;  \
	ADDQ   $4, R8;   \
	DECQ   CX;       \
	JNZ    row

// func valueAVX2(s *sweep)
//
// Backwards: leaves each entry's value in x, and finds each row's least value.
TEXT ·valueAVX2(SB), NOSPLIT, $0-8
	MOVQ    s+0(FP), DX
	SPLAT(0x7f7fffff, X10, Y10)      // the greatest float32
	VXORPS  Y9, Y9, Y9
	VXORPS  Y8, Y8, Y8               // Σ min(0, λ) over the row's later chunks
	VMOVAPS Y10, Y7                  // the least value in them
	MOVQ    sweep_lambda(DX), R11
	MOVQ    sweep_cost(DX), R12
	MOVQ    sweep_x(DX), R13
	MOVQ    sweep_joined(DX), R14
	MOVQ    sweep_owner(DX), R15
	MOVQ    sweep_partial(DX), DI
	MOVQ    (sweep_owner+8)(DX), CX
	LEAQ    -4(CX*4), CX

chunk:
	// Suffix sums of min(0, λ), each with its own entry's included.
	VMINPS       (R11)(CX*8), Y9, Y2
	VMAXPS       (R11)(CX*8), Y9, Y1
	VADDPS       (R12)(CX*8), Y1, Y1
	VPSRLDQ      $4, Y2, Y3
	VADDPS       Y3, Y2, Y2
	VPSRLDQ      $8, Y2, Y3
	VADDPS       Y3, Y2, Y2
	VPERMILPS    $0, Y2, Y3           // each half's sum
	VPERM2F128   $0x01, Y3, Y3, Y4
	VADDPS       Y4, Y3, Y3           // the chunk's sum
	VBLENDPS     $0xf0, Y9, Y4, Y4
	VADDPS       Y2, Y1, Y1
	VADDPS       Y8, Y4, Y4
	VADDPS       Y4, Y1, Y1
	VMOVUPS      Y1, (R13)(CX*8)      // value
	VBROADCASTSS (R14)(CX*1), Y5
	VADDPS       Y3, Y8, Y8
	VANDPS       Y5, Y8, Y8

	// The row's first chunk stores last, so its minimum is the one that stays.
	VMINPS    Y7, Y1, Y1
	VBLENDVPS Y5, Y1, Y10, Y7
	MOVL      (R15)(CX*1), AX
	SHLQ      $5, AX
	VMOVUPS   Y1, (DI)(AX*1)
	SUBQ      $4, CX
	JGE       chunk

	MOVQ sweep_least(DX), R8
	MOVQ (sweep_least+8)(DX), CX

row:
	REDUCE(VMINPS)
	NEXT_ROW
	VZEROUPPER
	RET

// func softenAVX2(s *sweep)
//
// Turns values into unscaled x, and leaves 1 / each row's sum in mass.
TEXT ·softenAVX2(SB), NOSPLIT, $0-8
	MOVQ         s+0(FP), DX
	VBROADCASTSS STEPPING(stepping_inverseT), Y15
	SPLAT(0xcda00000, X14, Y14)          // −faintest
	SPLAT(0x3f800000, X13, Y13)          // 1, or 127 << 23
	VXORPS       Y8, Y8, Y8              // Σ x over the row's chunks so far
	MOVQ         sweep_weight(DX), R8
	MOVQ         sweep_partial(DX), DI
	MOVQ         sweep_x(DX), R13
	MOVQ         sweep_joined(DX), R14
	MOVQ         sweep_owner(DX), R15
	MOVQ         sweep_least(DX), SI
	MOVQ         (sweep_owner+8)(DX), BX
	SHLQ         $2, BX
	XORQ         CX, CX

chunk:
	MOVL         (R15)(CX*1), AX
	VBROADCASTSS (SI)(AX*4), Y0
	VSUBPS       (R13)(CX*8), Y0, Y0
	VRCPPS       (R8)(CX*8), Y1
	VMULPS       Y15, Y1, Y1
	VMULPS       Y1, Y0, Y0
	VMAXPS       Y14, Y0, Y0
	VCVTTPS2DQ   Y0, Y0
	VPADDD       Y13, Y0, Y0
	VMOVUPS      Y0, (R13)(CX*8)
	VBROADCASTSS (R14)(CX*1), Y5
	VANDPS       Y5, Y8, Y8
	VADDPS       Y0, Y8, Y8
	SHLQ         $5, AX
	VMOVUPS      Y8, (DI)(AX*1)
	ADDQ         $4, CX
	CMPQ         CX, BX
	JLT          chunk

	MOVQ sweep_mass(DX), R8
	MOVQ (sweep_mass+8)(DX), CX

row:
	REDUCE(VADDPS)
	VDIVSS X1, X13, X1
	NEXT_ROW
	VZEROUPPER
	RET

// func scaleAVX2(s *sweep)
//
// Scales x, and finds y.
TEXT ·scaleAVX2(SB), NOSPLIT, $0-8
	MOVQ   s+0(FP), DX
	VXORPS Y9, Y9, Y9
	VXORPS Y8, Y8, Y8                // Σ x over the row's earlier chunks
	MOVQ   sweep_weight(DX), R8
	MOVQ   sweep_y(DX), R9
	MOVQ   sweep_mass(DX), R10
	MOVQ   sweep_x(DX), R13
	MOVQ   sweep_joined(DX), R14
	MOVQ   sweep_owner(DX), R15
	MOVQ   (sweep_owner+8)(DX), DX
	SHLQ   $2, DX
	XORQ   CX, CX

chunk:
	MOVL         (R15)(CX*1), AX
	VBROADCASTSS (R10)(AX*4), Y0
	VMULPS       (R13)(CX*8), Y0, Y0
	VMOVUPS      Y0, (R13)(CX*8)     // x
	VPSLLDQ      $4, Y0, Y1
	VADDPS       Y0, Y1, Y1
	VPSLLDQ      $8, Y1, Y2
	VADDPS       Y2, Y1, Y1
	VPERMILPS    $0xff, Y1, Y3       // each half's sum
	VPERM2F128   $0x01, Y3, Y3, Y4
	VADDPS       Y4, Y3, Y3          // the chunk's sum
	VPSLLDQ      $4, Y1, Y1
	VBLENDPS     $0x0f, Y9, Y4, Y4
	VBROADCASTSS (R14)(CX*1), Y5
	VANDPS       Y5, Y8, Y8
	VADDPS       Y8, Y1, Y1
	VADDPS       Y4, Y1, Y1          // Σ x before each entry
	VADDPS       Y3, Y8, Y8
	VMULPS       (R8)(CX*8), Y0, Y0
	VFMADD132PS  (R9)(CX*8), Y0, Y1
	VMOVUPS      Y1, (R9)(CX*8)      // y
	ADDQ         $4, CX
	CMPQ         CX, DX
	JLT          chunk
	VZEROUPPER
	RET

// Adds two entries' y to their sites' totals.
#define TALLY(offset) \
	MOVQ   offset(SI)(CX*8), AX;       \
	MOVL   AX, BX;                     \
	SHRQ   $32, AX;                    \
	VMOVSS offset(R9)(CX*8), X0;       \
	VMOVSS (offset+4)(R9)(CX*8), X1;   \
	VADDSS (R8)(BX*4), X0, X0;         \
	VADDSS (R8)(AX*4), X1, X1;         \
	VMOVSS X0, (R8)(BX*4);             \
	VMOVSS X1, (R8)(AX*4)

// func tallyAVX2(s *sweep, entries []float32)
//
// Adds up y by site.
TEXT ·tallyAVX2(SB), NOSPLIT, $0-32
	MOVQ s+0(FP), DX
	MOVQ sweep_site(DX), SI
	MOVQ sweep_total(DX), R8
	MOVQ entries_base+8(FP), R9
	MOVQ (sweep_owner+8)(DX), DX
	SHLQ $2, DX
	XORQ CX, CX

chunk:
	TALLY(0)
	TALLY(8)
	TALLY(16)
	TALLY(24)
	ADDQ $4, CX
	CMPQ CX, DX
	JLT  chunk
	RET

// Loads byte k of a side's mask as lanes into M.
#define MASK(side, k, M) \
	MOVBLZX (side+side_mask+k)(SI), AX; \
	SHLL    $5, AX;                     \
	VMOVUPS (R10)(AX*1), M

// Adds the x that four bytes of a side's mask select, from byte k on, to SUM.
#define GATHER(side, k, at, SUM) \
	MASK(side, k, Y4); MASK(side, k+1, Y5); MASK(side, k+2, Y6); MASK(side, k+3, Y7); \
	VANDPS (k*32)(R8)(at*4), Y4, Y2;    \
	VANDPS (k*32+32)(R8)(at*4), Y5, Y3; \
	VADDPS Y3, Y2, Y2;                 \
	VADDPS Y2, SUM, SUM;               \
	VANDPS (k*32+64)(R8)(at*4), Y6, Y2; \
	VANDPS (k*32+96)(R8)(at*4), Y7, Y3; \
	VADDPS Y3, Y2, Y2;                 \
	VADDPS Y2, SUM, SUM

#define CHARGE1(side, k, at, AMOUNT) \
	MASK(side, k, Y2);                 \
	VANDPS  AMOUNT, Y2, Y2;            \
	VADDPS  ((k)*32)(R9)(at*4), Y2, Y2; \
	VMOVUPS Y2, ((k)*32)(R9)(at*4)

#define CHARGE(side, k, at, AMOUNT) \
	CHARGE1(side, k, at, AMOUNT); CHARGE1(side, k+1, at, AMOUNT); \
	CHARGE1(side, k+2, at, AMOUNT); CHARGE1(side, k+3, at, AMOUNT)

// func weighAVX2(s *sweep, cuts []cut)
TEXT ·weighAVX2(SB), NOSPLIT, $0-32
	MOVQ   s+0(FP), DX
	MOVQ   cuts_base+8(FP), SI
	MOVQ   cuts_len+16(FP), CX
	MOVQ   sweep_x(DX), R8
	LEAQ   ·laneMasks(SB), R10
	VMOVSS STEPPING(stepping_momentum), X15
	VMOVSS STEPPING(stepping_step), X14
	VXORPS Y13, Y13, Y13

step:
	MOVL   (cut_chooser+side_start)(SI), R11
	MOVL   (cut_cover+side_start)(SI), R12
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	GATHER(cut_chooser, 0, R11, Y0)
	GATHER(cut_cover, 0, R12, Y1)
	MOVL   (cut_chooser+side_mask+4)(SI), AX
	ORL    (cut_cover+side_mask+4)(SI), AX
	JZ     summed
	GATHER(cut_chooser, 4, R11, Y0)
	GATHER(cut_cover, 4, R12, Y1)

summed:
	VSUBPS Y1, Y0, Y0
	STEP_MU
	ADDQ   $cut__size, SI
	DECQ   CX
	JNZ    step
	VZEROUPPER
	RET

// func chargeAVX2(s *sweep, cuts []cut)
//
// It is a loop of its own, so that its stores do not hold up the loads of weighAVX2.
TEXT ·chargeAVX2(SB), NOSPLIT, $0-32
	MOVQ   s+0(FP), DX
	MOVQ   cuts_base+8(FP), SI
	MOVQ   cuts_len+16(FP), CX
	MOVQ   sweep_cost(DX), R9
	LEAQ   ·laneMasks(SB), R10
	VXORPS Y13, Y13, Y13

charge:
	MOVL         (cut_chooser+side_start)(SI), R11
	MOVL         (cut_cover+side_start)(SI), R12
	VBROADCASTSS cut_change(SI), Y0
	VSUBPS       Y0, Y13, Y1
	CHARGE(cut_chooser, 0, R11, Y0)
	CHARGE(cut_cover, 0, R12, Y1)
	MOVL         (cut_chooser+side_mask+4)(SI), AX
	ORL          (cut_cover+side_mask+4)(SI), AX
	JZ           charged
	CHARGE(cut_chooser, 4, R11, Y0)
	CHARGE(cut_cover, 4, R12, Y1)

charged:
	ADDQ $cut__size, SI
	DECQ CX
	JNZ  charge
	VZEROUPPER
	RET

#define EXCEED(offset, EXCESS, MOST) \
	VSUBPS offset(R9)(AX*1), Y8, Y9; \
	VSUBPS Y9, EXCESS, EXCESS;       \
	VMAXPS MOST, EXCESS, MOST

#define LEAD(MOST) \
	VPAND   Y14, MOST, MOST; \
	VPOR    Y12, MOST, MOST; \
	VPMAXSD MOST, Y15, Y15;  \
	VPADDD  Y13, Y12, Y12

// func leadsAVX2(leads *[8]int32, batch *choices, list []int32, x []float32)
TEXT ·leadsAVX2(SB), NOSPLIT, $0-64
	SPLAT(0xffffff00, X14, Y14)
	SPLAT(8, X13, Y13)
	VPMOVZXBD places<>(SB), Y12
	VPXOR     Y15, Y15, Y15
	MOVQ      batch+8(FP), DX
	MOVQ      choices_taken(DX), R9
	MOVQ      choices_width(DX), DX
	MOVQ      list_base+16(FP), SI
	MOVQ      list_len+24(FP), R8
	MOVQ      x_base+40(FP), DI
	SHLQ      $2, DX
	LEAQ      (R9)(DX*1), R10

places:
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y5, Y5, Y5
	VXORPS Y6, Y6, Y6
	VXORPS Y7, Y7, Y7
	XORQ   CX, CX
	JMP    next

entry:
	MOVL         (SI)(CX*4), AX
	IMULQ        DX, AX
	VBROADCASTSS (DI)(CX*4), Y8
	EXCEED(0, Y0, Y4)
	EXCEED(32, Y1, Y5)
	EXCEED(64, Y2, Y6)
	EXCEED(96, Y3, Y7)
	INCQ         CX

next:
	CMPQ    CX, R8
	JLT     entry
	LEAD(Y4)
	LEAD(Y5)
	LEAD(Y6)
	LEAD(Y7)
	ADDQ    $128, R9
	CMPQ    R9, R10
	JLT     places
	MOVQ    leads+0(FP), AX
	VMOVDQU Y15, (AX)
	VZEROUPPER
	RET

// func blendAVX2(average, x []float32, fraction float32)
TEXT ·blendAVX2(SB), NOSPLIT, $0-52
	MOVQ         average_base+0(FP), DI
	MOVQ         average_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSS fraction+48(FP), Y15
	JMP          next

chunk:
	VMOVUPS     (DI)(CX*4), Y0
	VMOVUPS     (SI)(CX*4), Y1
	VSUBPS      Y0, Y1, Y1
	VFMADD231PS Y1, Y15, Y0
	VMOVUPS     Y0, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  chunk
	VZEROUPPER
	RET
