// STEPPING is a setting of the step, in the panel at DX.
#define STEPPING(field) (panel_stepping+field)(DX)

// QUADS transposes four vectors within each group of four lanes, by way of two more.
#define QUADS(A, B, C, D, T, U) \
	VUNPCKLPS B, A, T; \
	VUNPCKHPS B, A, U; \
	VUNPCKLPS D, C, A; \
	VUNPCKHPS D, C, B; \
	VUNPCKLPD B, U, C; \
	VUNPCKHPD B, U, D; \
	VUNPCKHPD A, T, B; \
	VUNPCKLPD A, T, A

// The bits of 1, and of −faintest.
#define ONE 0x3f800000
#define FAINTEST 0xcda00000

// HALVING turns X, which is the least value less some value, into its unscaled choice.
#define HALVING(X, INVERSE_T, LOWEST, UNIT) \
	VMULPS     INVERSE_T, X, X; \
	VMAXPS     LOWEST, X, X;    \
	VCVTTPS2DQ X, X;            \
	VPADDD     UNIT, X, X

// ADD_LEAST adds half a vector, widened, to the panel's least values.
#define ADD_LEAST(offset, HALF, WHOLE) \
	VCVTPS2PD HALF, WHOLE;                            \
	VADDPD    (panel_least+offset)(DX), WHOLE, WHOLE; \
	VMOVUPD   WHOLE, (panel_least+offset)(DX)

// EACH runs a body for the items of a list of the cuts at DI, each at SI.
#define EACH(list, size, BODY, again, done) \
	MOVQ   list(DI), SI;             \
	IMUL3Q $size, (list+8)(DI), R12; \
	ADDQ   SI, R12;                  \
	CMPQ   SI, R12;                  \
	JEQ    done;                     \
again:                               \
	BODY;                            \
	ADDQ   $size, SI;                \
	CMPQ   SI, R12;                  \
	JNE    again;                    \
done:

// PAIRS adds up neighbouring lanes, as VHADDPS does more slowly.
#define PAIRS(A, B) \
	VSHUFPS $0xdd, B, A, Y8; \
	VSHUFPS $0x88, B, A, A;  \
	VADDPS  Y8, A, A

// STEP_CUTS steps the multipliers of the cuts at DI, eight at a time. TAKE(k, Y) must bring the
// k-th vector of slopes from R9 down to eight lanes. What lies past the last cut may be anything.
#define STEP_CUTS(TAKE, vectorBytes) \
	VBROADCASTSS STEPPING(stepping_carry), Y15;          \
	VBROADCASTSS STEPPING(stepping_push), Y14;           \
	VBROADCASTSS STEPPING(stepping_momentum), Y13;       \
	VXORPS       Y12, Y12, Y12;                          \
	MOVQ         cuts_mu(DI), R10;                       \
	MOVQ         cuts_velocity(DI), R11;                 \
	MOVQ         cuts_rate(DI), R12;                     \
	MOVQ         cuts_change(DI), R13;                   \
	XORQ         CX, CX;                                 \
	JMP          more;                                   \
eight:                                                   \
	TAKE(0, Y0); TAKE(1, Y1); TAKE(2, Y2); TAKE(3, Y3);  \
	TAKE(4, Y4); TAKE(5, Y5); TAKE(6, Y6); TAKE(7, Y7);  \
	PAIRS(Y0, Y1); PAIRS(Y2, Y3); PAIRS(Y0, Y2);         \
	PAIRS(Y4, Y5); PAIRS(Y6, Y7); PAIRS(Y4, Y6);         \
	VPERM2F128   $0x21, Y4, Y0, Y1;                      \
	VBLENDPS     $0xf0, Y4, Y0, Y0;                      \
	VADDPS       Y1, Y0, Y0;                             \
	VMOVUPS      (R11)(CX*4), Y1;                        \
	VMOVUPS      (R10)(CX*4), Y2;                        \
	VMULPS       Y15, Y1, Y3;                            \
	VFMADD231PS  Y14, Y0, Y3;                            \
	VFMADD132PS  (R12)(CX*4), Y2, Y3;                    \
	VFMADD231PS  Y13, Y1, Y0;                            \
	VMAXPS       Y12, Y3, Y3;                            \
	VCMPPS       $1, Y3, Y12, Y1;                        \
	VANDPS       Y1, Y0, Y0;                             \
	VSUBPS       Y2, Y3, Y2;                             \
	VMOVUPS      Y3, (R10)(CX*4);                        \
	VMOVUPS      Y0, (R11)(CX*4);                        \
	VMOVUPS      Y2, (R13)(CX*4);                        \
	ADDQ         $(8*vectorBytes), R9;                   \
	ADDQ         $8, CX;                                 \
more:                                                    \
	CMPQ         CX, (cuts_valid+8)(DI);                 \
	JLT          eight

// BATCH reads the arguments of a lead. R9 is where the places in hand begin in taken, R10 where all
// end, DI where the row's own is, and DX the bytes for each site. SI is the list, and R8 its length.
#define BATCH \
	MOVQ batch+0(FP), DX;       \
	MOVQ choices_taken(DX), R9; \
	MOVQ choices_width(DX), DX; \
	MOVQ list_base+8(FP), SI;   \
	MOVQ list_len+16(FP), R8;   \
	MOVQ place+32(FP), DI;      \
	LEAQ (R9)(DI*2), DI;        \
	ADDQ DX, DX;                \
	LEAQ (R9)(DX*1), R10

// OWN spreads what the row takes of its entry at CX over a vector, and leaves the site's offset in AX.
#define OWN(V) MOVL (SI)(CX*4), AX; IMULQ DX, AX; VPBROADCASTW (DI)(AX*1), V

#define EXCEED(offset, OWNED, EXCESS, MOST) \
	VPADDW  offset(R9)(AX*1), EXCESS, EXCESS; \
	VPSUBW  OWNED, EXCESS, EXCESS;            \
	VPMAXSW MOST, EXCESS, MOST

// GREATEST moves the greatest of a vector's eight integers to AX.
#define GREATEST(Y, X) \
	VEXTRACTI128 $1, Y, X1;    \
	VPMAXSD      X1, X, X;     \
	VPSHUFD      $0x4e, X, X1; \
	VPMAXSD      X1, X, X;     \
	VPSHUFD      $0xb1, X, X1; \
	VPMAXSD      X1, X, X;     \
	VMOVD        X, AX
