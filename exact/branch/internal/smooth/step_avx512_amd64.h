// The body of the AVX-512 sweeps, which differ only in LOOK_UP. It has the panel in DX.
//
// SI points at what LOOK_UP reads of the band, R8, R9 and R10 at its lambda, velocity and y,
// and R11 at the values. CX counts their bytes.

	QUARTERS
	VBROADCASTSS STEPPING(stepping_carry), Z31
	VBROADCASTSS STEPPING(stepping_push), Z30
	VBROADCASTSS STEPPING(stepping_momentum), Z29
	VBROADCASTSS STEPPING(stepping_slope), Z28
	SPLAT(ONE, Z27)
	VPXORD       Z26, Z26, Z26
	SPLAT(64, Z22)
	SPLAT(32, Z21)
	SPLAT(FAINTEST, Z20)
	MOVQ         panel_mean(DX), AX
	TABLE(AX)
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
	VMOVUPS (AX), Z23
	SLOTS(panel_fallback)
	VMOVUPS (AX), Z25
	VPXORD  Z24, Z24, Z24
	LEAQ    -256(R13), CX
	ANDQ    $-512, CX
	MOVQ    CX, R12
	SHRQ    $4, R12
	ADDQ    panel_cost(DX), R12
	ADDQ    rows-24(SP), R12

price:
	MOVQ R12, AX
	FROM_ROWS
	LEAQ 256(CX), AX
	CMPQ AX, R13
	JEQ  early
	PRICE(448, Z7); PRICE(384, Z6); PRICE(320, Z5); PRICE(256, Z4)

early:
	PRICE(192, Z3); PRICE(128, Z2); PRICE(64, Z1); PRICE(0, Z0)
	SUBQ $32, R12
	SUBQ $512, CX
	JGE  price

	VBROADCASTSS STEPPING(stepping_inverseT), Z23
	VPXORD       Z24, Z24, Z24
	XORQ         CX, CX

soften:
	EARLY(SOFTEN)
	ADDQ $256, CX
	CMPQ CX, R13
	JLT  soften

	SLOTS(panel_fallback)
	VSUBPS  (AX), Z25, Z0
	HALVING(Z0, Z23, Z20, Z27)
	VADDPS  Z0, Z24, Z24
	VDIVPS  Z24, Z27, Z24
	SLOTS(panel_scale)
	VMOVUPS Z24, (AX)
	SLOTS(panel_weight)
	VMULPS  (AX), Z24, Z19
	VMULPS  (AX), Z25, Z25
	SLOTS(panel_pull)
	VMOVUPS Z19, (AX)

	VEXTRACTF32X8 $1, Z25, Y0
	ADD_LEAST(0, Y25, Z25)
	ADD_LEAST(64, Y0, Z0)

	VBROADCASTSS STEPPING(stepping_emphasis), Z23
	XORQ         CX, CX
	MOVQ         rows-24(SP), R12
	MOVQ         R10, DI
	SUBQ         panel_y(DX), DI
	ADDQ         panel_history(DX), DI

scale:
	EARLY(SCALE)
	LEAQ 256(CX), AX
	CMPQ AX, R13
	JEQ  shallow
	LATE(SCALE)

shallow:
	MOVQ panel_x(DX), AX
	ADDQ R12, AX
	TO_ROWS
	CMPQ (panel_stretches+8)(DX), $0
	JEQ  scaled
	EARLY(PULL)
	LATE(PULL)
	MOVQ panel_work(DX), AX
	MOVQ workspace_rows(AX), AX
	ADDQ R12, AX
	TO_ROWS

scaled:
	ADDQ $32, R12
	ADDQ $512, CX
	CMPQ CX, R13
	JLT  scale

	ADDQ R13, SI
	ADDQ R13, R8
	ADDQ R13, R9
	ADDQ R13, R10
	SHLQ $4, R14
	ADDQ R14, rows-24(SP)
	ADDQ $64, slots-16(SP)
	INCQ number-8(SP)
	MOVQ number-8(SP), AX
	CMPQ AX, (panel_bands+8)(DX)
	JLT  band
	VZEROUPPER
	RET
