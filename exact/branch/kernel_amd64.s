//go:build !purego

// The AVX2 twin of kernel.go. Each loop of chooseRow is one flat pass over all
// chunks, with the carries cleared by mask where a row ends, so that rows of any
// length cost no mispredicted branch. CX is 4 times the chunk's number.

#include "go_asm.h"
#include "textflag.h"

#define SPLAT(bits, X, Y) MOVL $bits, AX; VMOVD AX, X; VPBROADCASTD X, Y

// Loads the means of two entries' sites into every lane of A and B. Separate
// loads beat VGATHERDPS on AMD processors and on Intel's with patched microcode.
#define MEANS(offset, A, B) \
	MOVQ         offset(SI)(CX*8), AX; \
	MOVL         AX, BX;               \
	SHRQ         $32, AX;              \
	VBROADCASTSS (R8)(BX*4), A;        \
	VBROADCASTSS (R8)(AX*4), B

// func priceAVX2(s *sweep)
//
// Backwards: steps λ, leaves each entry's value in x and its tail share in y,
// and finds each row's least value.
TEXT ·priceAVX2(SB), NOSPLIT, $0-8
	MOVQ         s+0(FP), DX
	VBROADCASTSS sweep_momentum(DX), Y15
	VBROADCASTSS sweep_step(DX), Y14
	VBROADCASTSS sweep_firmness(DX), Y13
	VPBROADCASTD sweep_sites(DX), Y12
	SPLAT(0x3f800000, X11, Y11)          // 1
	SPLAT(0x7f7fffff, X10, Y10)          // the greatest float32
	VXORPS       Y9, Y9, Y9
	VXORPS       Y8, Y8, Y8              // Σ min(0, λ) over the row's later chunks
	VMOVAPS      Y10, Y7                 // the least value in them
	MOVQ         sweep_site(DX), SI
	MOVQ         sweep_mean(DX), R8
	MOVQ         sweep_y(DX), R9
	MOVQ         sweep_velocity(DX), R10
	MOVQ         sweep_lambda(DX), R11
	MOVQ         sweep_cost(DX), R12
	MOVQ         sweep_x(DX), R13
	MOVQ         sweep_joined(DX), R14
	MOVQ         sweep_owner(DX), R15
	MOVQ         sweep_least(DX), DI
	MOVQ         (sweep_owner+8)(DX), CX
	LEAQ         -4(CX*4), CX

chunk:
	MEANS(0, Y0, Y1)
	VBLENDPS $0x02, Y1, Y0, Y0
	MEANS(8, Y1, Y2)
	VBLENDPS $0x08, Y2, Y1, Y1
	MEANS(16, Y2, Y3)
	VBLENDPS $0x20, Y3, Y2, Y2
	MEANS(24, Y3, Y4)
	VBLENDPS $0x80, Y4, Y3, Y3
	VBLENDPS $0x0c, Y1, Y0, Y0
	VBLENDPS $0xc0, Y3, Y2, Y2
	VBLENDPS $0xf0, Y2, Y0, Y0 // mean

	VMOVUPS      (R9)(CX*8), Y1
	VSUBPS       Y0, Y1, Y1
	VFMADD231PS  (R10)(CX*8), Y15, Y1
	VPCMPGTD     (SI)(CX*8), Y12, Y2
	VANDPS       Y2, Y1, Y1
	VMOVUPS      Y1, (R10)(CX*8)      // velocity
	VFMADD213PS  (R11)(CX*8), Y14, Y1
	VMOVUPS      Y1, (R11)(CX*8)      // λ
	VFNMADD231PS Y1, Y13, Y0
	VMAXPS       Y9, Y0, Y0
	VMINPS       Y11, Y0, Y0
	VMOVUPS      Y0, (R9)(CX*8)

	// Suffix sums of min(0, λ), each with its own entry's included.
	VMINPS       Y9, Y1, Y2
	VMAXPS       Y9, Y1, Y1
	VADDPS       (R12)(CX*8), Y1, Y1
	VPSRLDQ      $4, Y2, Y3
	VADDPS       Y3, Y2, Y2
	VPSRLDQ      $8, Y2, Y3
	VADDPS       Y3, Y2, Y2
	VPERMILPS    $0, Y2, Y3           // each half's sum
	VPERM2F128   $0x01, Y3, Y3, Y4
	VADDPS       Y4, Y3, Y3           // the chunk's sum
	VBLENDPS     $0xf0, Y9, Y4, Y4
	VADDPS       Y4, Y2, Y2
	VADDPS       Y8, Y1, Y1
	VADDPS       Y2, Y1, Y1
	VMOVUPS      Y1, (R13)(CX*8)      // value
	VBROADCASTSS (R14)(CX*1), Y5
	VADDPS       Y3, Y8, Y8
	VANDPS       Y5, Y8, Y8

	// The row's first chunk stores last, so its minimum is the one that stays.
	VMINPS       Y7, Y1, Y1
	VBLENDVPS    Y5, Y1, Y10, Y7
	VEXTRACTF128 $1, Y1, X2
	VMINPS       X2, X1, X1
	VPERMILPS    $0x4e, X1, X2
	VMINPS       X2, X1, X1
	VMOVSHDUP    X1, X2
	VMINSS       X2, X1, X1
	MOVL         (R15)(CX*1), AX
	VMOVSS       X1, (DI)(AX*4)
	SUBQ         $4, CX
	JGE          chunk
	VZEROUPPER
	RET

// func softenAVX2(s *sweep)
//
// Forwards: turns values into unscaled x and y, and sums each row's weight.
TEXT ·softenAVX2(SB), NOSPLIT, $0-8
	MOVQ         s+0(FP), DX
	VBROADCASTSS sweep_coolness(DX), Y15
	SPLAT(0xcda00000, X14, Y14)          // faintest
	SPLAT(0x3f800000, X13, Y13)          // 127 << 23
	VXORPS       Y9, Y9, Y9
	VXORPS       Y8, Y8, Y8              // Σ x over the row's earlier chunks
	MOVQ         sweep_y(DX), R9
	MOVQ         sweep_weight(DX), R10
	MOVQ         sweep_x(DX), R13
	MOVQ         sweep_joined(DX), R14
	MOVQ         sweep_owner(DX), R15
	MOVQ         sweep_least(DX), DI
	MOVQ         (sweep_owner+8)(DX), DX
	SHLQ         $2, DX
	XORQ         CX, CX

chunk:
	MOVL         (R15)(CX*1), AX
	VBROADCASTSS (DI)(AX*4), Y0
	VSUBPS       (R13)(CX*8), Y0, Y0
	VMULPS       Y15, Y0, Y0
	VMAXPS       Y14, Y0, Y0
	VCVTTPS2DQ   Y0, Y0
	VPADDD       Y13, Y0, Y0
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
	VADDPS       Y4, Y1, Y1
	VBROADCASTSS (R14)(CX*1), Y5
	VANDPS       Y5, Y8, Y8
	VADDPS       Y8, Y1, Y1          // Σ x before each entry
	VADDPS       Y3, Y8, Y8
	VMOVSS       X8, (R10)(AX*4)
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

// func tallyAVX2(s *sweep)
//
// Scales x and y by the row's weight, and adds up y by site.
TEXT ·tallyAVX2(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), DX
	SPLAT(0x3f800000, X15, Y15)
	MOVQ sweep_site(DX), SI
	MOVQ sweep_total(DX), R8
	MOVQ sweep_y(DX), R9
	MOVQ sweep_weight(DX), R10
	MOVQ sweep_x(DX), R13
	MOVQ sweep_owner(DX), R15
	MOVQ (sweep_owner+8)(DX), DX
	SHLQ $2, DX
	XORQ CX, CX

scale:
	MOVL         (R15)(CX*1), AX
	VDIVSS       (R10)(AX*4), X15, X2
	VBROADCASTSS X2, Y2
	VMULPS       (R13)(CX*8), Y2, Y3
	VMOVUPS      Y3, (R13)(CX*8)
	VMULPS       (R9)(CX*8), Y2, Y3
	VMOVUPS      Y3, (R9)(CX*8)
	ADDQ         $4, CX
	CMPQ         CX, DX
	JLT          scale
	XORQ         CX, CX

tally:
	TALLY(0)
	TALLY(8)
	TALLY(16)
	TALLY(24)
	ADDQ $4, CX
	CMPQ CX, DX
	JLT  tally
	VZEROUPPER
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
//
// Reads x and rewrites cost up to a window past a row's start, so both have that
// much room after their ends. The steps come first and the charges after, which
// keeps each loop's chain of dependent instructions short.
TEXT ·weighAVX2(SB), NOSPLIT, $0-32
	MOVQ   s+0(FP), DX
	MOVQ   cuts_base+8(FP), SI
	MOVQ   cuts_len+16(FP), CX
	TESTQ  CX, CX
	JZ     done
	MOVQ   sweep_x(DX), R8
	MOVQ   sweep_cost(DX), R9
	LEAQ   ·laneMasks(SB), R10
	VMOVSS sweep_momentum(DX), X15
	VMOVSS sweep_step(DX), X14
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
	VSUBPS       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VPERMILPS    $0x4e, X0, X1
	VADDPS       X1, X0, X0
	VMOVSHDUP    X0, X1
	VADDSS       X1, X0, X0
	VFMADD231SS  cut_velocity(SI), X15, X0
	VMULSS       cut_rate(SI), X14, X1
	VMOVSS       cut_mu(SI), X2
	VFMADD213SS  X2, X0, X1
	VMAXSS       X13, X1, X1
	VCMPSS       $1, X1, X13, X3           // 0 < μ
	VANDPS       X3, X0, X0
	VSUBSS       X2, X1, X2
	VMOVSS       X0, cut_velocity(SI)
	VMOVSS       X1, cut_mu(SI)
	VMOVSS       X2, cut_change(SI)
	ADDQ         $cut__size, SI
	DECQ         CX
	JNZ          step

	MOVQ cuts_base+8(FP), SI
	MOVQ cuts_len+16(FP), CX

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

done:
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
